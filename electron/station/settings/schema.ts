/** The site's settings. docs/settings.md describes each for IT. */
import { z } from 'zod';
import { LANGUAGES } from '../../../shared/bridge/vocabulary.ts';
import { isRange } from '../links/allow-list.ts';

/** A word from a fixed list, in any letter case. */
function word<Schema extends z.ZodType>(schema: Schema): z.ZodPreprocess<Schema> {
  return z.preprocess((value) => (typeof value === 'string' ? value.trim().toLowerCase() : value), schema);
}

const POSITION_HELP = 'must be a position such as "17", or "*" for every call';

const position = z.preprocess(
  (value) => (typeof value === 'number' ? String(value) : value),
  z
    .string(POSITION_HELP)
    .trim()
    .regex(/^(\*|[\dA-Za-z]{1,20})$/, POSITION_HELP),
);

const PORT_HELP = 'must be a whole number from 0 to 65535, such as 9110';

const port = z.preprocess(
  (value) => (typeof value === 'string' && /^\s*\d+\s*$/.test(value) ? Number(value) : value),
  z.int(PORT_HELP).min(0, PORT_HELP).max(65535, PORT_HELP),
);

const ALLOW_HELP = 'must list the addresses of the ALIs, such as ["192.0.2.10", "198.51.100.0/24"]';

const bellLink = z.strictObject({
  type: word(z.literal('bell-aqs', 'must be "bell-aqs"')),
  host: z.string('must be an address of this machine, such as "0.0.0.0"').trim().min(1).default('0.0.0.0'),
  port: port.default(9110),
  // The protocol has no authentication, so there is no default that lets anyone in.
  allow: z
    .array(
      z.string().trim().refine(isRange, 'must be an IP address or a CIDR range, such as "192.0.2.0/24"'),
      ALLOW_HELP,
    )
    .min(1, ALLOW_HELP),
});

const LINKS_HELP = 'must list at least one link, such as [{"type": "bell-aqs", "allow": ["192.0.2.10"]}]';

export const settingsSchema = z.strictObject(
  {
    $schema: z.string().optional(),
    position,
    alsoShow: z.array(position, 'must be a list of positions, such as ["99"]').default([]),
    language: word(z.enum(LANGUAGES, 'must be "en" or "fr"')).default('en'),
    links: z.array(bellLink, LINKS_HELP).min(1, LINKS_HELP),
    /** A folder of XSD files to validate against instead of ours, or the root file of such a set. */
    schemas: z.string('must be the path of a folder of XSD files').trim().min(1).optional(),
  },
  { error: (issue) => (issue.code === 'invalid_type' ? 'must be a JSON object, in braces' : undefined) },
);

export type Settings = z.infer<typeof settingsSchema>;
export type BellLinkSettings = z.infer<typeof bellLink>;
export type LinkSettings = Settings['links'][number];
