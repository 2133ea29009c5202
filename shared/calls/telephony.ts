/** What the phone system's events do to the board: a call is answered, moves to another position, or ends. */

import type { Handover } from '../ali/request.ts';
import {
  type Announcement,
  type EntryOf,
  idOf,
  momentOf,
  type PhoneEvent,
  type Stamp,
} from '../journal/entry.ts';
import { assign } from './assignment.ts';
import { type Board, withCall } from './board.ts';
import { awaitsRecord, type Call, isLive, type PhoneCall, type VisibleBoard } from './call.ts';
import { COPY_WINDOW, samePosition } from './identity.ts';
import { findUnclaimed, fitsCall, isSamePhoneCall, listedLine } from './pairing.ts';
import { newReport } from './reports.ts';

/** Phone systems use an ID again, so it names the last call that was announced under it. */
export function findPhoneCall({ calls }: VisibleBoard, id: string): Call | undefined {
  const named = calls.filter(({ phone }) => phone?.id === id && !phone.elsewhere);
  return named.find(({ phone }) => !phone?.over) ?? named.at(-1);
}

function hangUp(board: Board, call: Call, stamp: Stamp): Board {
  const phone = call.phone && ({ ...call.phone, over: true } as const);
  return withCall(board, { ...call, phone, ended: call.ended ?? { ...momentOf(stamp), by: 'phone' } }, stamp);
}

/** A call that is known by its number alone, until the ALI's record joins it. */
function callWithoutRecord({ number, esrd }: Announcement, stamp: Stamp): Call {
  const record = {
    status: { code: 'Ok' },
    service: 'unknown',
    callbackNumber: number,
    esrd,
    agencies: [],
    otherFields: [],
  } as const;
  return {
    key: idOf(stamp),
    revision: stamp.seq,
    opened: momentOf(stamp),
    callIds: [],
    callbackNumber: number,
    esrd,
    held: false,
    reports: [{ ...newReport({ kind: 'record', record }, stamp), standIn: true }],
    inForce: idOf(stamp),
    timer: { kind: 'unstarted' },
    rebids: [],
    stale: false,
    seenOn: [],
    endedOn: [],
  };
}

function announce(before: Board, announced: Announcement, stamp: Stamp): Board {
  const line = listedLine(before.seat, announced.line);
  // An ID names one call at a time, and a line's next record must not join a call that never got its own.
  const superseded = (call: Call): boolean =>
    call.phone !== undefined &&
    !call.phone.over &&
    !call.phone.elsewhere &&
    (call.phone.id === announced.id ||
      (awaitsRecord(call) && line !== undefined && samePosition(call.phone.line, line)));
  const board = before.calls.filter(superseded).reduce((each, call) => hangUp(each, call, stamp), before);
  const handedOn = board.calls.findLast(
    (each) => each.phone?.elsewhere && isLive(each) && !each.stale && isSamePhoneCall(each.phone, announced),
  );
  const call = handedOn ?? findUnclaimed(board, announced, stamp.tick);
  const claimed = call
    ? { ...call, pushedTo: call.pushedTo ?? call.position }
    : callWithoutRecord(announced, stamp);
  return assign(board, { ...claimed, phone: { ...announced, tick: stamp.tick } }, announced.position, stamp);
}

/** The station then asks for the new location to be read, as it did for the first. */
function handOver(call: Call, location: Handover): Call {
  const locates = call.locates?.map((each) =>
    each.kind === 'handover' ? { ...each, superseded: true as const } : each,
  );
  return { ...call, phone: call.phone && { ...call.phone, location }, locates };
}

function isNewLocation({ phone }: Call, location: Handover): boolean {
  return JSON.stringify(phone?.location) !== JSON.stringify(location);
}

export function applyPhoneEvent(board: Board, entry: EntryOf<'telephony'>): Board {
  const { event } = entry;
  if (event.kind === 'announced') return announce(board, event.call, entry);
  const call = findPhoneCall(board, event.id);
  if (!call) return board;
  if (event.kind === 'ended') return hangUp(board, call, entry);
  if (event.kind === 'located') return withCall(board, handOver(call, event.location), entry);
  // A later release may journal other kinds.
  if (event.kind !== 'moved' || !isLive(call)) return board;
  return assign(board, { ...call, taken: undefined }, event.position, entry);
}

/** The event to journal, which is none for a retry, or why there can be none. */
export type PhoneVerdict =
  { readonly event?: PhoneEvent } | { readonly refusal: 'unknown-call' | 'call-ended' };

function isRepeat(
  board: VisibleBoard,
  call: Call,
  phone: PhoneCall,
  again: Announcement,
  tick: number,
): boolean {
  const prompt = tick - phone.tick <= COPY_WINDOW;
  if (phone.over || (!prompt && (!isLive(call) || findUnclaimed(board, again, tick)))) return false;
  // With no number to tell two callers apart, another location under a used ID is another call.
  const elsewhere = again.location && phone.location && isNewLocation(call, again.location);
  if (elsewhere && !again.number && !prompt) return false;
  const same =
    samePosition(phone.line, again.line) && phone.number === again.number && phone.esrd === again.esrd;
  return same || fitsCall(board.seat, again, call);
}

function decideAnnouncement(board: VisibleBoard, again: Announcement, tick: number): PhoneVerdict {
  const { id, position } = again;
  const call = findPhoneCall(board, id);
  if (!call?.phone || !isRepeat(board, call, call.phone, again, tick))
    return { event: { kind: 'announced', call: again } };
  // A prompt retry must not undo a later location. Any other repeat brings the newest.
  const mayLocate = !call.phone.location || tick - call.phone.tick > COPY_WINDOW;
  if (again.location && mayLocate && isLive(call) && isNewLocation(call, again.location))
    return { event: { kind: 'located', id, location: again.location } };
  // A late retry names the first position, and must not undo a move.
  const known = [call.phone.position, call.position].some((each) => samePosition(each, position));
  return known || !isLive(call) ? {} : { event: { kind: 'moved', id, position } };
}

export function decidePhoneEvent(board: VisibleBoard, event: PhoneEvent, tick: number): PhoneVerdict {
  if (event.kind === 'announced') return decideAnnouncement(board, event.call, tick);
  const call = findPhoneCall(board, event.id);
  if (!call) return { refusal: 'unknown-call' };
  if (event.kind === 'ended') return call.phone?.over ? {} : { event };
  if (!isLive(call)) return { refusal: 'call-ended' };
  if (event.kind === 'located') return isNewLocation(call, event.location) ? { event } : {};
  return samePosition(call.position, event.position) ? {} : { event };
}
