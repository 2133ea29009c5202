/** The location servers at which an NG9-1-1 call's `locationUri` may be dereferenced (RFC 6753). */
import { z } from 'zod';
import { isHostEntry } from '../links/location/listed-hosts.ts';
import { tlsFields } from './tls-schema.ts';
import { ifNotObject } from './values.ts';

const HOST_HELP =
  'must be a host with no path or wildcard, such as "lis.example" or "https://lis.example:8443"';
const HOSTS_HELP = 'must list the location servers, such as ["https://lis.example"]';

export const heldSchema = z
  .strictObject(
    {
      hosts: z
        .array(z.string(HOST_HELP).trim().refine(isHostEntry, HOST_HELP), HOSTS_HELP)
        .min(1, HOSTS_HELP)
        .describe('The only hosts that are ever contacted. A scheme or a port in an entry narrows it.'),
      ...tlsFields,
    },
    ifNotObject('must be in braces, with "hosts"'),
  )
  .describe('The location servers that may be asked for the location behind a "locationUri".');

export type HeldSettings = z.infer<typeof heldSchema>;
