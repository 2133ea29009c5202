/** The `cad` setting. docs/connections.md describes the feed. */
import { z } from 'zod';
import { allow, host, port } from './network.ts';
import { ifNotObject } from './values.ts';

export const cadSchema = z
  .strictObject(
    {
      host: host.default('127.0.0.1').describe('The address of this machine to listen on.'),
      port: port.describe('The port that CAD dials.'),
      // The feed holds callers' locations and has no password, so there is no default that lets anyone in.
      allow: allow('must list the addresses that may read the feed, such as ["192.0.2.40"]').describe(
        'The IP addresses or CIDR ranges that may read the feed.',
      ),
    },
    ifNotObject('must be in braces, such as {"host": "0.0.0.0", "port": 9120, "allow": ["192.0.2.40"]}'),
  )
  .describe("A TCP feed of this position's location in force, for computer-aided dispatch.");

export type CadSettings = z.infer<typeof cadSchema>;
