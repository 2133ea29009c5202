/** The site's settings. docs/settings.md describes each for IT. */
import { z } from 'zod';
import { BELL_PORT, LANGUAGES } from '../../../shared/bridge/vocabulary.ts';
import { cadSchema } from './cad-schema.ts';
import { healthSchema, logsSchema } from './health-schema.ts';
import { heldSchema } from './held-schema.ts';
import { lockedSchema } from './locked-schema.ts';
import { mapSchema } from './map-schema.ts';
import { nenaLink } from './nena-link-schema.ts';
import { allow, host, port } from './network.ts';
import { positionsSchema } from './positions-schema.ts';
import { psapSchema } from './psap-schema.ts';
import { soapLink } from './soap-link-schema.ts';
import { supervisorsSchema } from './supervisors-schema.ts';
import { linesSchema, telephonySchema } from './telephony-schema.ts';
import { filePath, ifNotObject, position, wholeNumber, word } from './values.ts';

const ALLOW_HELP = 'must list the addresses of the ALIs, such as ["192.0.2.10", "198.51.100.0/24"]';

const bellLink = z.strictObject({
  type: z.literal('bell-aqs').describe('The protocol.'),
  host: host.default('0.0.0.0').describe('The address of this machine to listen on.'),
  port: port.default(BELL_PORT).describe('The port that the ALIs dial. 0 picks a free one.'),
  // The protocol has no authentication, so there is no default that lets anyone in.
  allow: allow(ALLOW_HELP).describe("The ALIs' IP addresses or CIDR ranges. No other may connect."),
});

/** The type picks the schema, so its letter case is tidied first. */
function withPlainType(value: unknown): unknown {
  const type = value && typeof value === 'object' && 'type' in value ? value.type : undefined;
  return typeof type === 'string' ? { ...(value as object), type: type.trim().toLowerCase() } : value;
}

const link = z.preprocess(
  withPlainType,
  z.discriminatedUnion('type', [bellLink, nenaLink, soapLink], {
    error: ({ code }) =>
      code === 'invalid_union'
        ? 'must be "bell-aqs", "nena-aqs" or "aqs-soap"'
        : 'must be a link in braces, such as {"type": "bell-aqs", "allow": ["192.0.2.10"]}',
  }),
);

const LINKS_HELP = 'must list at least one link, such as [{"type": "bell-aqs", "allow": ["192.0.2.10"]}]';

const links = z.array(link, LINKS_HELP).superRefine((all, context) => {
  const taken = new Set<string>();
  for (const [index, each] of all.entries()) {
    if (each.type !== 'bell-aqs') continue;
    const { host, port } = each;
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

const retentionDays = wholeNumber(36_500, RETENTION_HELP)
  .refine((days) => days !== 0, RETENTION_HELP)
  .meta({ minimum: 1 });

const everySetting = z.strictObject(
  {
    $schema: z
      .string('must be text')
      .optional()
      .describe('Where an editor finds this schema. The station ignores it.'),
    position: position
      .optional()
      .describe(
        'The call-taker position of a workstation that "positions" does not list. "*" shows every call.',
      ),
    positions: positionsSchema.optional(),
    alsoShow: z
      .array(position, 'must be a list of positions, such as ["99"]')
      .default([])
      .describe('Further positions whose calls take the screen.'),
    language: word(z.enum(LANGUAGES, 'must be "en" or "fr"'))
      .default('en')
      .describe("The screen's language, until a person picks another."),
    lockedPreferences: lockedSchema.optional(),
    links: links.default([]).describe('How the ALIs connect. One link takes both.'),
    schemas: schemas
      .optional()
      .describe('A folder of XSD files to validate against instead of ours, or the root file of such a set.'),
    map: mapSchema.optional().describe("The centre's GIS layers and basemap."),
    retentionDays: retentionDays
      .optional()
      .describe('Whole days to keep the journal. Without it, nothing is ever deleted.'),
    supervisors: supervisorsSchema.optional().describe('Who may sign in to Review.'),
    psap: psapSchema.optional(),
    cad: cadSchema.optional(),
    telephony: telephonySchema.optional(),
    held: heldSchema.optional(),
    lines: linesSchema.optional(),
    health: healthSchema.optional(),
    logs: logsSchema.optional(),
  },
  ifNotObject('must be a JSON object, in braces'),
);

/** In NG9-1-1 the phone system brings each location, and there may be no ALI. */
export const settingsSchema = everySetting.refine(({ links, telephony }) => links.length > 0 || telephony, {
  path: ['links'],
  message: LINKS_HELP,
});

export type SettingsFile = z.infer<typeof settingsSchema>;
/** The file as it applies to this machine. */
export type Settings = SettingsFile & { readonly position: string };
export type BellLinkSettings = z.infer<typeof bellLink>;
export type LinkSettings = Settings['links'][number];
