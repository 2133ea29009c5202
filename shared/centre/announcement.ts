/** What a workstation says of itself for the room view. Its ticks are its own, so they are only compared with each other. */
import { z } from 'zod';
import type { Address } from '../ali/record.ts';
import { awaitsRecord, type Call, isLive, type VisibleBoard } from '../calls/call.ts';
import { ageOnArrival, type CallPicture, presentCall } from '../calls/present.ts';
import { rebidAvailability } from '../calls/rebid.ts';
import { plottable, type Shape } from '../geo/shape.ts';
import type { Alarm, Reach } from '../journal/entry.ts';
import { address, shape as anyShape } from '../journal/record-shape.ts';

const MAX_TEXT = 300;
/** As the setting allows. */
const MAX_POSITION = 20;
const MAX_LINKS = 100;
/** Twice the kinds that there are. */
const MAX_ALARMS = 20;

const text = z.string().max(MAX_TEXT);
const tick = z.number();
const shape = anyShape.refine(({ kind }) => kind !== 'unplottable') as z.ZodType<Shape>;

const where = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('fix'), shape, taken: tick }),
  z.object({
    kind: z.literal(['civic', 'tower']),
    address: (address as z.ZodType<Address>).transform(clipped),
    shape: shape.optional(),
  }),
  z.object({ kind: z.literal(['waiting', 'invalid', 'none']) }),
]);

const rebid = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('counting'), until: tick }),
  z.object({ kind: z.literal(['ready', 'suggested', 'pending', 'preview']) }),
]);

const call = z.object({
  number: text.optional(),
  opened: tick,
  where,
  rebid: rebid.optional(),
  simulated: z.boolean(),
  /** Every link was down for a time during it. */
  possiblyStale: z.boolean(),
  /** How many more live calls the position holds. */
  others: z.int().nonnegative(),
});

const link = z.object({
  state: z.enum(['awaited', 'up', 'down']),
  reach: (text as z.ZodType<Reach>).optional(),
});

/** All that the centre stores of a workstation's presence. It has nothing of any call. */
export const rosterEntrySchema = z.object({ position: text.max(MAX_POSITION), release: text });

export const announcementSchema = rosterEntrySchema.extend({
  /** Tells apart two stations that share a member's name, and stays the same across a restart. */
  journal: text,
  now: tick,
  links: z.array(link).max(MAX_LINKS),
  /** Their kinds, of which a later release may have more. */
  alarms: z.array(text).max(MAX_ALARMS),
  call: call.optional(),
  /** Entries of its journal that the centre lacks, once that is known. */
  behind: z.int().nonnegative().optional(),
  quitting: z.literal(true).optional(),
});

export type RosterEntry = z.infer<typeof rosterEntrySchema>;
export type Announcement = z.infer<typeof announcementSchema>;
export type AnnouncedCall = z.infer<typeof call>;
export type Activity = Pick<Announcement, 'links' | 'alarms' | 'call'>;

function clip(whole: string): string {
  return whole.length > MAX_TEXT ? `${whole.slice(0, MAX_TEXT - 1).toWellFormed()}…` : whole;
}

/** A record's field may be as long as its message, which must neither make a workstation fall silent nor fill a screen. */
function clipped(whole: Address): Address {
  return Object.fromEntries(
    Object.entries(whole).map(([name, value]) => [name, typeof value === 'string' ? clip(value) : value]),
  );
}

function whereOf({ call, current, site }: CallPicture): AnnouncedCall['where'] {
  if (awaitsRecord(call)) return { kind: 'waiting' };
  const fixed = plottable(current?.fix.shape);
  if (current && fixed)
    return { kind: 'fix', shape: fixed, taken: current.report.received.tick - (ageOnArrival(current) ?? 0) };
  if (current && site?.kind !== 'civic') return { kind: 'invalid' };
  if (!site) return { kind: 'none' };
  return { kind: site.kind, address: clipped(site.address), shape: plottable(site.shape) };
}

function rebidOf(board: VisibleBoard, call: Call): AnnouncedCall['rebid'] {
  if (call.preview) return { kind: 'preview' };
  const availability = rebidAvailability(board, call);
  if (availability.kind === 'counting') return { kind: 'counting', until: availability.until };
  if (availability.kind === 'ready') return { kind: availability.suggested ? 'suggested' : 'ready' };
  return call.rebids.at(-1)?.state === 'waiting' ? { kind: 'pending' } : undefined;
}

/** Of the live calls that the position holds, the one on screen, or else the latest. */
function callOf(board: VisibleBoard): AnnouncedCall | undefined {
  const held = board.calls.filter((each) => each.held && isLive(each));
  const call = held.find(({ key }) => key === board.onScreen) ?? held.at(-1);
  if (!call) return undefined;
  const picture = presentCall(call);
  return {
    number: call.callbackNumber && clip(call.callbackNumber),
    opened: call.opened.tick,
    where: whereOf(picture),
    rebid: rebidOf(board, call),
    simulated: picture.record.simulated === true,
    possiblyStale: call.stale,
    others: held.length - 1,
  };
}

export function activityOf(board: VisibleBoard, alarms: readonly Alarm[]): Activity {
  return {
    links: board.links.slice(0, MAX_LINKS).map(({ state, reach }) => ({ state, reach })),
    alarms: [...new Set(alarms.map(({ kind }) => kind))],
    call: callOf(board),
  };
}
