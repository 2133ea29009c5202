/**
 * The shape of an entry that another machine wrote. A hash shows that a line is as written, not that this program
 * wrote it. Only what is read is checked, and unknown fields, types and words pass, since a later release may add them.
 */

import { z } from 'zod';
import { sharedCallShape } from '../centre/shared-call-shape.ts';
import { flaws, handover, optionalTexts, record, tagged } from './record-shape.ts';

/** The largest that a file's name can hold. */
const MAX_SEQ = 999_999_999_999;
const MAX_IDENTITY_LENGTH = 300;

const text = z.string();
const texts = z.array(text);
const number = z.number();
const seq = z.int().min(1).max(MAX_SEQ);
const time = z.iso.datetime();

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
  colleague: { member: text, by, call: text.optional(), shared: sharedCallShape },
  'colleague-silent': call,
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
