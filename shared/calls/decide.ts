/** Whether a command may be carried out, and if so what to journal and what to ask the ALI. */
import { isUriKey, type LinkRequest, testId } from '../ali/request.ts';
import { numericKey, tenDigits } from '../ali/telephone.ts';
import type { Command, Refusal } from '../bridge/commands.ts';
import type { Action } from '../journal/entry.ts';
import { queryKey } from './asking.ts';
import { awaitsRecord, type Call, findCall, isLive, type VisibleBoard } from './call.ts';
import { type Repeat, rebidAvailability } from './rebid.ts';
import { anyLinkTakes, connectionsFor, rebidConnections, sourceOf } from './source.ts';

export type BoardCommand = Extract<Command, { type: Action['kind'] }>;

export type Verdict =
  { readonly refusal: Refusal } | { readonly action: Action; readonly request?: LinkRequest };

const OUT_OF_DATE: Verdict = { refusal: 'out-of-date' };

/**
 * A request names the position that asks, never a PBX's line (BID-0013 section 9.1.1). A workstation that shows every
 * call borrows the call's, or sends 0.
 */
function askingPosition({ seat }: VisibleBoard, call?: Call): string {
  return seat.position === '*' ? (call?.position ?? '0') : seat.position;
}

function repeatRequest(board: VisibleBoard, call: Call, kind: Repeat, id: string): LinkRequest | undefined {
  const asking = { id, position: askingPosition(board, call) };
  const source = sourceOf(call);
  const location = call.phone?.location;
  if (source === 'reference') return location && { kind: 'handover', ...asking, location, again: true };
  if (source === 'query') {
    const key = queryKey(call);
    // An ALI that never answered may never have had the first query, and then has nothing to repeat.
    return key && { kind: awaitsRecord(call) ? 'locate' : kind, ...asking, ...key };
  }
  const number = numericKey(call.callbackNumber);
  const esrd = numericKey(call.esrd);
  return number && esrd ? { kind, ...asking, number, esrd } : undefined;
}

function rebid(board: VisibleBoard, call: Call | undefined, kind: Repeat, id: string): Verdict {
  const availability = rebidAvailability(board, call, kind);
  if (availability.kind === 'blocked') return { refusal: availability.why };
  if (availability.kind === 'counting') return { refusal: 'too-early' };
  const request = call && repeatRequest(board, call, kind, id);
  if (!call || !request) return OUT_OF_DATE;
  const sentOn = rebidConnections(board, call);
  return {
    action: {
      kind: 'rebid',
      call: call.key,
      requestId: id,
      sentOn,
      ...(kind === 'refresh' && { refresh: true }),
    },
    request,
  };
}

function lookUp(board: VisibleBoard, command: Extract<Command, { type: 'look-up' }>, newId: string): Verdict {
  const { test } = command;
  const typed = command.number.trim();
  const reason = command.reason.trim();
  // Only an ALI that is asked for its calls knows a URIKey.
  const byUri = isUriKey(typed) && anyLinkTakes(board, 'locate');
  const number = byUri ? typed : tenDigits(typed);
  const kind = test ? 'test' : 'look-up';
  const id = test ? testId(newId) : newId;
  const sentOn = connectionsFor(board, byUri && !test ? 'locate' : kind);
  if (!number) return { refusal: 'bad-number' };
  if (reason === '') return { refusal: 'no-reason' };
  if (sentOn.length === 0) return { refusal: 'no-link' };
  return {
    action: { kind: 'look-up', number, reason, requestId: id, sentOn, ...(test && { test }) },
    request: { kind, id, position: askingPosition(board), number },
  };
}

function when(allowed: unknown, action: Action): Verdict {
  return allowed ? { action } : OUT_OF_DATE;
}

/** A command names the call and report that the person saw, so one that arrives late never acts on another. */
export function decide(board: VisibleBoard, command: BoardCommand, requestId: string): Verdict {
  if (command.type === 'look-up') return lookUp(board, command, requestId);
  if (command.type === 'dismiss') {
    return when(
      board.notices.some(({ id }) => id === command.notice),
      { kind: 'dismiss', notice: command.notice },
    );
  }
  const call = findCall(board, command.call);
  switch (command.type) {
    case 'rebid':
      return rebid(board, call, command.refresh ? 'refresh' : 'rebid', requestId);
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
      // A colleague who was a moment quicker must not cost this person their note.
      return when(call?.missed && (!call.missed.handled || call.missed.handled.elsewhere), {
        kind: 'mark-handled',
        call: command.call,
        note: command.note.trim(),
      });
  }
}
