/** The `health` and `logs` settings. docs/health.md describes what they turn on. */
import { z } from 'zod';
import { allow, host, port } from './network.ts';
import { ifNotObject, wholeNumber } from './values.ts';

export const healthSchema = z
  .strictObject(
    {
      host: host.default('0.0.0.0').describe('The address of this machine to listen on.'),
      port: port.describe('The port that monitors ask.'),
      allow: allow('must list the addresses of the monitors, such as ["192.0.2.50"]').describe(
        'The IP addresses or CIDR ranges that may ask.',
      ),
    },
    ifNotObject('must be in braces, such as {"port": 9113, "allow": ["192.0.2.50"]}'),
  )
  .describe('Serves /healthz and Prometheus /metrics, with no caller data.');

export type HealthSettings = z.infer<typeof healthSchema>;

const LIMIT_HELP = 'must be a whole number from 1 to 100';

const limit = wholeNumber(100, LIMIT_HELP)
  .refine((value) => value !== 0, LIMIT_HELP)
  .meta({ minimum: 1 });

export const logsSchema = z
  .strictObject(
    {
      files: limit.default(5).describe('How many files to keep.'),
      megabytes: limit.default(5).describe('The largest size of each file.'),
    },
    ifNotObject('must be in braces, such as {"files": 5, "megabytes": 5}, or {} for those limits'),
  )
  .describe('Keeps a rotating diagnostic log in the data folder, with no caller data.');
