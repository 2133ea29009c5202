/** The site's settings. docs/settings.md describes each for IT. */
import { isIP } from 'node:net';
import { z } from 'zod';
import { LANGUAGES } from '../../../shared/bridge/vocabulary.ts';
import { isRange } from '../links/allow-list.ts';
import { mapSchema } from './map-schema.ts';
import { supervisorsSchema } from './supervisors-schema.ts';
import { filePath, ifNotObject, wholeNumber, word } from './values.ts';

const POSITION_HELP = 'must be a position such as "17", or "*" for every call';

const position = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z
    .string(POSITION_HELP)
    .trim()
    .regex(/^(\*|[\dA-Za-z]{1,20})$/, POSITION_HELP),
);

const port = wholeNumber(65535, 'must be a whole number from 0 to 65535, such as 9110');

const ALLOW_HELP = 'must list the addresses of the ALIs, such as ["192.0.2.10", "198.51.100.0/24"]';

const RANGE_HELP = 'must be an IP address or a CIDR range, such as "192.0.2.0/24"';
const HOST_HELP = 'must be an address of this machine, with no port, such as "0.0.0.0"';

/** A name needs a letter, so that a mistyped address does not pass for one. */
function isHost(host: string): boolean {
  return isIP(host) !== 0 || (/^[\w.-]+$/.test(host) && /[a-z]/i.test(host));
}

const bellLink = z.strictObject(
  {
    type: word(z.literal('bell-aqs', 'must be "bell-aqs"')),
    host: z.string(HOST_HELP).trim().refine(isHost, HOST_HELP).default('0.0.0.0'),
    port: port.default(9110),
    // The protocol has no authentication, so there is no default that lets anyone in.
    allow: z.array(z.string(RANGE_HELP).trim().refine(isRange, RANGE_HELP), ALLOW_HELP).min(1, ALLOW_HELP),
  },
  ifNotObject('must be a link in braces, such as {"type": "bell-aqs", "allow": ["192.0.2.10"]}'),
);

const LINKS_HELP = 'must list at least one link, such as [{"type": "bell-aqs", "allow": ["192.0.2.10"]}]';

const links = z
  .array(bellLink, LINKS_HELP)
  .min(1, LINKS_HELP)
  .superRefine((all, context) => {
    const taken = new Set<string>();
    for (const [index, { host, port }] of all.entries()) {
      const address = `${host} ${port}`;
      if (port !== 0 && taken.has(address)) {
        const message = `uses port ${port} again. One link takes both ALIs, so list both in its "allow"`;
        context.addIssue({ code: 'custom', path: [index], message });
      }
      taken.add(address);
    }
  });

const schemas = filePath('must be the path of a folder of XSD files, or of a root XSD file');

const RETENTION_HELP = 'must be a whole number of days from 1 to 36500. Leave it out to keep everything';

const retentionDays = wholeNumber(36_500, RETENTION_HELP).refine((days) => days !== 0, RETENTION_HELP);

export const settingsSchema = z.strictObject(
  {
    $schema: z.string('must be text').optional(),
    position,
    alsoShow: z.array(position, 'must be a list of positions, such as ["99"]').default([]),
    language: word(z.enum(LANGUAGES, 'must be "en" or "fr"')).default('en'),
    links,
    /** A folder of XSD files to validate against instead of ours, or the root file of such a set. */
    schemas: schemas.optional(),
    map: mapSchema.optional(),
    retentionDays: retentionDays.optional(),
    supervisors: supervisorsSchema.optional(),
  },
  ifNotObject('must be a JSON object, in braces'),
);

export type Settings = z.infer<typeof settingsSchema>;
export type BellLinkSettings = z.infer<typeof bellLink>;
export type LinkSettings = Settings['links'][number];
