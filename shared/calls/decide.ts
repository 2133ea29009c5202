/** Whether a command may be carried out, and if so what to journal and what to ask the ALI. */
import type { AliRequest } from '../ali/request.ts';
import { numericKey, tenDigits } from '../ali/telephone.ts';
import type { Command, Refusal } from '../bridge/commands.ts';
import type { Action } from '../journal/entry.ts';
import { type Call, findCall, isLive, type VisibleBoard } from './call.ts';
import { rebidAvailability } from './rebid.ts';

export type BoardCommand = Extract<Command, { type: Action['kind'] }>;

export type Verdict =
  { readonly refusal: Refusal } | { readonly action: Action; readonly request?: AliRequest };

const OUT_OF_DATE: Verdict = { refusal: 'out-of-date' };

/** A request goes out on every open connection (BID-0013 section 6.1). */
function openConnections({ links }: VisibleBoard): string[] {
  return links.flatMap(({ state, connection }) => (state === 'up' && connection ? connection : []));
}

/**
 * A request names the position that asks, never a PBX's line (BID-0013 section 9.1.1). A workstation that shows every
 * call borrows the call's, or sends 0.
 */
function askingPosition({ seat }: VisibleBoard, call?: Call): string {
  return seat.position === '*' ? (call?.position ?? '0') : seat.position;
}

function rebid(board: VisibleBoard, call: Call | undefined, id: string): Verdict {
  const availability = rebidAvailability(board, call);
  if (availability.kind === 'blocked') return { refusal: availability.why };
  if (availability.kind === 'counting') return { refusal: 'too-early' };
  const number = numericKey(call?.callbackNumber);
  const esrd = numericKey(call?.esrd);
  if (!call || !number || !esrd) return OUT_OF_DATE;
  return {
    action: { kind: 'rebid', call: call.key, requestId: id, sentOn: openConnections(board) },
    request: {
      kind: 'rebid',
      id,
      position: askingPosition(board, call),
      number,
      esrd,
    },
  };
}

function lookUp(board: VisibleBoard, typed: string, reason: string, id: string): Verdict {
  const number = tenDigits(typed);
  const sentOn = openConnections(board);
  if (!number) return { refusal: 'bad-number' };
  if (reason === '') return { refusal: 'no-reason' };
  if (sentOn.length === 0) return { refusal: 'no-link' };
  return {
    action: { kind: 'look-up', number, reason, requestId: id, sentOn },
    request: { kind: 'look-up', id, position: askingPosition(board), number },
  };
}

function when(allowed: unknown, action: Action): Verdict {
  return allowed ? { action } : OUT_OF_DATE;
}

/** A command names the call and report that the person saw, so one that arrives late never acts on another. */
export function decide(board: VisibleBoard, command: BoardCommand, requestId: string): Verdict {
  if (command.type === 'look-up') return lookUp(board, command.number, command.reason.trim(), requestId);
  if (command.type === 'dismiss') {
    return when(
      board.notices.some(({ id }) => id === command.notice),
      { kind: 'dismiss', notice: command.notice },
    );
  }
  const call = findCall(board, command.call);
  switch (command.type) {
    case 'rebid':
      return rebid(board, call, requestId);
    case 'accept':
    case 'discard':
      return when(call?.preview === command.report, {
        kind: command.type,
        call: command.call,
        report: command.report,
      });
    case 'open':
      return when(call, { kind: 'open', call: command.call });
    case 'take':
    case 'end':
      return when(call && isLive(call), { kind: command.type, call: command.call });
    case 'mark-handled':
      return when(call?.missed && !call.missed.handled, {
        kind: 'mark-handled',
        call: command.call,
        note: command.note.trim(),
      });
  }
}
