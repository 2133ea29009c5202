/** The shape of a record that another machine read. Unknown fields and words pass, since a later release may add them. */

import { z } from 'zod';
import { MOST_CORNERS } from '../geo/build-shape.ts';

const text = z.string();
const texts = z.array(text);
const number = z.number();

export function optionalTexts(names: string): Record<string, z.ZodType> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, text.optional()]));
}

/** A tagged union that is open to tags of the future. */
export function tagged(tag: string, members: Readonly<Record<string, z.ZodRawShape>>): z.ZodType {
  const schemas = new Map(Object.entries(members).map(([name, fields]) => [name, z.object(fields)]));
  return z.custom<Record<string, unknown> | undefined>().refine((value) => {
    const name = value?.[tag];
    return typeof name === 'string' && (schemas.get(name)?.safeParse(value).success ?? true);
  });
}

const centre = z.object({ latitude: number.min(-90).max(90), longitude: number.min(-180).max(180) });
/** No link reads a greater one, and the map cannot frame just any number. */
const length = number.nonnegative().max(20_000_000);
const placed = { centre, altitude: number.optional() };
const axes = { ...placed, semiMajor: length, semiMinor: length, orientation: number };
const corners = z.array(centre).min(3).max(MOST_CORNERS);
export const shape = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('point'), ...placed }),
  z.object({ kind: z.literal(['circle', 'sphere']), ...placed, radius: length }),
  z.object({ kind: z.literal('ellipse'), ...axes }),
  z.object({ kind: z.literal('ellipsoid'), ...axes, semiVertical: length }),
  z.object({
    kind: z.literal('arc-band'),
    ...placed,
    origin: centre,
    innerRadius: length,
    outerRadius: length,
    startAngle: number,
    openingAngle: length,
  }),
  z.object({ kind: z.literal('polygon'), ...placed, corners }),
  z.object({ kind: z.literal('prism'), ...placed, corners, height: number }),
  z.object({ kind: z.literal('unplottable'), latitude: text, longitude: text, unreadable: text.optional() }),
]);
export const address = z.object({
  ...optionalTexts(`houseNumber houseNumberSuffix prefixDirectional streetName streetSuffix postDirectional text
    locationType locationNumber building floor unit msagCommunity msagCommunityCode postalCommunity province
    postalCode description errorFlag room seat occupant landmark placeType roadSection roadBranch roadSubBranch
    milepost pole neighbourhood district county country postOfficeBox additionalCode`),
  suspect: z.boolean().optional(),
});
const site = z.object({
  kind: z.enum(['civic', 'tower']),
  address,
  shape: shape.optional(),
  ...optionalTexts('method determinedAt'),
});
const fix = z.object({
  kind: z.literal('fix'),
  shape,
  confidence: number.optional(),
  ...optionalTexts('method determinedAt description'),
});
const provider = z.object(optionalTexts('id name number')).optional();

export const record: z.ZodType = z.object({
  ...optionalTexts(`callId callbackNumber callingPartyNumber esrd position trunk customerName classOfService
    classCode typeOfService typeCode
    answeredAt esn updatedAt retrievedAt psapId clli`),
  status: z.object({ code: text, ...optionalTexts('received message') }),
  service: text,
  simulated: z.boolean().optional(),
  missed: z.object({ waitedSeconds: number.optional() }).optional(),
  transfer: z.object({ from: text.optional(), conferenceSeconds: number.optional() }).optional(),
  site: site.optional(),
  otherLocations: z.array(z.object({ source: text, location: z.union([site, fix]) })).optional(),
  phase2: z
    .discriminatedUnion('kind', [
      fix,
      z.object({ kind: z.literal('error'), ...optionalTexts('code message determinedAt') }),
    ])
    .optional(),
  agencies: z.array(z.object({ role: text, ...optionalTexts('name number') })),
  dataProvider: provider,
  accessProvider: provider,
  otherFields: z.array(z.object({ path: text, value: text })),
});

export const flaws: z.ZodType = z
  .array(tagged('kind', { invalid: { problems: texts }, encoding: { readAs: text } }))
  .optional();
export const handover: z.ZodType = tagged('kind', { value: { document: text }, reference: { uri: text } });
