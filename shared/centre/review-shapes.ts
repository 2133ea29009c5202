/** The shapes of what another machine answers to Review. As for an entry, fields and words of the future pass. */
import { z } from 'zod';
import { optionalTexts, record, shape, tagged } from '../journal/record-shape.ts';
import { callFactsSchema } from './catalogue.ts';

const text = z.string();
const texts = z.array(text);
const number = z.number();
const count = z.int().min(0);
const time = z.iso.datetime();

/** Checks a value and gives it back whole, since parsing would drop the fields that are not listed. */
function checkedBy(schema: z.ZodType): z.ZodType {
  return z.custom((value) => schema.safeParse(value).success);
}

function nullables(type: z.ZodType, names: string): Record<string, z.ZodType> {
  return Object.fromEntries(names.split(/\s+/).map((name) => [name, type.nullable()]));
}

export const centreSummarySchema = callFactsSchema.extend({
  refs: z.array(z.object({ journal: text, key: text, member: text, revision: count })).min(1),
});

export const locationSchema = checkedBy(
  z.object({
    id: text,
    seq: count,
    owner: text,
    source: text,
    receivedAt: time,
    kind: text,
    decision: text,
    addressSuspect: z.boolean(),
    ...nullables(
      text,
      `callId callbackNumber position determinedAt unplottable address towerAddress errorCode
      errorMessage customerName shape`,
    ),
    ...nullables(number.min(-90).max(90), 'latitude towerLatitude'),
    ...nullables(number.min(-180).max(180), 'longitude towerLongitude'),
    ...nullables(number, 'uncertainty confidence altitude altitudeUncertainty'),
    shapeDetail: shape.nullable(),
  }),
);

const moment = z.object({ at: time, tick: number });
const operator = z.object({ position: text, user: text });

const report = z.object({
  id: text,
  received: moment,
  record,
  flaws: z.array(z.object({ kind: text })),
  decision: text,
  decided: moment.extend({ by: z.union([operator, z.literal('station')]) }).optional(),
});

const query = z.object({ id: text, asked: moment, by: operator, state: text, waitingOn: texts });

const call = z.object({
  key: text,
  opened: moment,
  callIds: texts,
  inForce: text,
  timer: tagged('kind', { running: { until: number } }),
  locates: z.array(query).optional(),
  ended: moment.extend({ by: text }).optional(),
  missed: z.object({ handled: moment.extend({ by: operator, note: text }).optional() }).optional(),
  ...optionalTexts('callbackNumber esrd position preview'),
});

const lookup = z.object({
  key: text,
  number: text,
  reason: text.optional(),
  query: query.optional(),
  inForce: z.never().optional(),
});

const step = moment.extend({
  seq: count,
  hash: text,
  happening: z.object({ kind: text }).optional(),
  effects: texts,
  by: operator.optional(),
  via: z.object({ peer: text, connection: text }).optional(),
  raw: z.object({ text, length: count }).optional(),
  scene: z
    .object({
      subject: z.union([call, lookup]),
      onScreen: z.boolean(),
      rebid: z.object({}).optional(),
      reports: z.array(z.union([count, report])),
      rebids: z.array(z.union([count, query])),
    })
    .optional(),
});

export const historySchema = checkedBy(
  z.object({
    journal: text,
    mode: z.enum(['live', 'training']).optional(),
    steps: z.array(step).min(1),
    through: z.object({ seq: count, hash: text }),
    cut: z.boolean(),
    breaks: count,
    copiedUntil: time.optional(),
  }),
);
