/**
 * The shape of an entry that another machine wrote. A hash shows that a line is as written, not that this program
 * wrote it. Only what is read is checked, and unknown fields, types and words pass, since a later release may add them.
 */

import { z } from 'zod';
import { MOST_CORNERS } from '../geo/build-shape.ts';

/** The largest that a file's name can hold. */
const MAX_SEQ = 999_999_999_999;
const MAX_IDENTITY_LENGTH = 300;

const text = z.string();
const texts = z.array(text);
const number = z.number();
const seq = z.int().min(1).max(MAX_SEQ);
const time = z.iso.datetime();

function optionalTexts(names: string): Record<string, z.ZodType> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, text.optional()]));
}

/** A tagged union that is open to tags of the future. */
function tagged(tag: string, members: Readonly<Record<string, z.ZodRawShape>>): z.ZodType {
  const schemas = new Map(Object.entries(members).map(([name, fields]) => [name, z.object(fields)]));
  return z.custom<Record<string, unknown> | undefined>().refine((value) => {
    const name = value?.[tag];
    return typeof name === 'string' && (schemas.get(name)?.safeParse(value).success ?? true);
  });
}

const centre = z.object({ latitude: number.min(-90).max(90), longitude: number.min(-180).max(180) });
const length = number.nonnegative();
const placed = { centre, altitude: number.optional() };
const axes = { ...placed, semiMajor: length, semiMinor: length, orientation: number };
const corners = z.array(centre).min(3).max(MOST_CORNERS);
const shape = z.discriminatedUnion('kind', [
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
const address = z.object({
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

const record = z.object({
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

const flaws = z
  .array(tagged('kind', { invalid: { problems: texts }, encoding: { readAs: text } }))
  .optional();
const news = tagged('kind', {
  record: { record, flaws, ...optionalTexts('answers sentAt') },
  'call-ended': { callId: text, flaws, sentAt: text.optional() },
  alert: { text, flaws },
  'request-rejected': { answers: text, text: text.optional() },
  unreadable: { cause: text, detail: text },
});

const call = { call: text };
const asked = { requestId: text, sentOn: texts };
const action = tagged('kind', {
  rebid: { ...asked, ...call },
  'look-up': { ...asked, number: text, reason: text },
  accept: { ...call, report: text },
  discard: { ...call, report: text },
  open: call,
  take: call,
  end: call,
  'mark-handled': { ...call, note: text },
  dismiss: { notice: text },
});

const discrepancy = z.object({
  shown: z.object({
    source: text,
    owner: text,
    revision: number,
    report: text,
    number: text.optional(),
    receivedAt: time,
    record,
  }),
  kinds: texts,
  correction: text,
  note: text,
});

const by = z.object({ position: text, user: text });
const origin = { link: text, connection: text, peer: text };
const raw = z.union([z.strictObject({ text }), z.strictObject({ base64: z.base64() })]);

const handover = tagged('kind', { value: { document: text }, reference: { uri: text } });
const phoneEvent = tagged('kind', {
  announced: {
    call: z.object({
      id: text,
      position: text,
      location: handover.optional(),
      ...optionalTexts('line number esrd'),
    }),
  },
  moved: { id: text, position: text },
  located: { id: text, location: handover },
  ended: { id: text },
});

const line = z.object({ clli: text, psapId: text, callTakerPosition: text, line: text });
const seat = z.object({ position: text, alsoShow: texts, lines: z.array(line).optional() });
const mode = z.enum(['live', 'training']);
export const holesSchema = z.array(
  z.object({ first: seq, last: seq, prev: text, hash: text, seat: seat.optional() }),
);

const event = tagged('type', {
  received: { ...origin, raw, news: news.optional() },
  sent: { ...origin, raw },
  'request-failed': { ...origin, answers: text, cause: text, detail: text.optional() },
  asked: { ...asked, ...call, kind: text, by },
  'link-up': origin,
  'link-down': { ...origin, cause: text },
  'connection-refused': { link: text, peer: text, cause: text, unrecorded: number },
  started: {
    release: text,
    mode,
    seat,
    // The board makes a place for each expected ALI.
    links: z
      .array(
        z.object({
          name: text,
          expected: z.int().min(0).max(100),
          reach: text.optional(),
          takes: texts.optional(),
        }),
      )
      .max(100),
  },
  gap: { first: seq },
  pruned: { holes: holesSchema, mode: mode.optional() },
  alarm: {
    alarm: z.object({ kind: text, ...optionalTexts('cause id detail link address file') }),
    state: text,
  },
  'handled-elsewhere': { ...call, by, note: text, member: text, handledAt: time, afterSeconds: number },
  discrepancy: { discrepancy, by },
  action: { action, by },
  telephony: { event: phoneEvent, peer: text },
  review: { by: text, act: z.object({ kind: text }) },
});

const stamp = z.object({
  v: number,
  seq,
  at: time,
  tick: number,
  workstation: text.min(1).max(MAX_IDENTITY_LENGTH),
  prev: text,
});

export function isWellShaped(entry: unknown): boolean {
  return stamp.safeParse(entry).success && event.safeParse(entry).success;
}
