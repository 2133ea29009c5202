/**
 * Missed calls that a colleague marked handled.
 *
 * A missed call has no answer time, and a caller who tries again may bring the very same record. So workstations name
 * an attempt by its records' content and by when the ALI says that it sent them. Their own clocks play no part.
 */
import { type Elsewhere, type EntryOf, momentOf } from '../journal/entry.ts';
import { SECOND } from '../time.ts';
import { type Board, withCall } from './board.ts';
import type { Call, Handled, Report, VisibleBoard } from './call.ts';

/** How far apart two ALIs may date one record. It is well inside the time in which a caller's next try is a copy. */
const ALI_SKEW = 2 * SECOND;

/** Phase I, Phase II, and each ALI's differing copy of them, with room to spare. */
export const MAX_SIGNS = 8;

/** A record, by nothing that tells who called. `sent` is in milliseconds, by the ALI's clock. */
export interface Sign {
  readonly digest: number;
  readonly sent: number;
}

export interface Attempt {
  readonly signs: readonly Sign[];
  /** As in `Call`. */
  readonly repeat: number;
}

function signOf({ digest, sentAt, record }: Report): Sign {
  return { digest, sent: Date.parse(sentAt ?? record.retrievedAt ?? '') };
}

/** Only a call's first record counts, since a late Phase II may have been filed under the caller's next attempt. */
function beganWith({ reports: [first] }: Call, { digest, sent }: Sign): boolean {
  return first?.digest === digest && Math.abs(signOf(first).sent - sent) <= ALI_SKEW;
}

/** It has no signs, and so matches nothing, where the ALI dates nothing. */
export function attemptOf({ reports, missed }: Call): Attempt {
  const signs = reports.map(signOf).filter(({ sent }) => Number.isFinite(sent));
  return { signs: signs.slice(0, MAX_SIGNS), repeat: missed?.repeat ?? 0 };
}

export function isAttempt(call: Call, { signs, repeat }: Attempt): boolean {
  return (call.missed?.repeat ?? 0) === repeat && signs.some((sign) => beganWith(call, sign));
}

/** What is missed about the call that this report opens. */
export function missedOf({ calls, missed }: VisibleBoard, report: Report): Call['missed'] {
  const facts = report.record.missed;
  if (!facts) return undefined;
  const sign = signOf(report);
  const twins = [...calls, ...missed].filter((call) => beganWith(call, sign));
  if (twins.length === 0) return facts;
  return { ...facts, repeat: 1 + Math.max(...twins.map((twin) => twin.missed?.repeat ?? 0)) };
}

export function clearHandled(board: Board, entry: EntryOf<'handled-elsewhere'>): Board {
  const { by, note, member, handledAt, afterSeconds } = entry;
  const call = board.missed.find(({ key }) => key === entry.call);
  if (!call) return board;
  const handled = { ...momentOf(entry), by, note, elsewhere: { member, handledAt, afterSeconds } };
  return withCall(board, { ...call, missed: { ...call.missed, handled } }, entry);
}

/** Each marking of a missed call that this workstation knows of, the first first. */
export function handlingsOf({ missed }: Call): Handled[] {
  return [missed?.handledFirst, missed?.handled].filter((each) => each !== undefined);
}

/** When it was marked, by the clock of the workstation where it was, and how long the call had been listed there. */
export function timingOf({ opened }: Call, handled: Handled): Omit<Elsewhere, 'member'> {
  return handled.elsewhere ?? { handledAt: handled.at, afterSeconds: (handled.tick - opened.tick) / SECOND };
}
