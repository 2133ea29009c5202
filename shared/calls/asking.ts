/** What the station must ask, by itself, about the calls that the phone system announces (NENA 04-005 section 3). */
import { locationKind } from '../ali/record.ts';
import type { AliRequest, LinkRequest } from '../ali/request.ts';
import { numericKey } from '../ali/telephone.ts';
import { type Call, isLive, type Locate, type VisibleBoard } from './call.ts';
import { connectionsFor } from './source.ts';

/** A link that comes up again and again without answering is not asked for ever. Rebid still asks it. */
const MAX_TRIES = 8;

export interface DueRequest {
  readonly call: string;
  readonly request: LinkRequest & { readonly kind: Locate['kind'] };
  readonly sentOn: readonly string[];
}

/** The key that the call was first asked for by, which its record may not repeat. */
export function queryKey({
  phone,
  callbackNumber,
  esrd,
}: Call): Pick<AliRequest, 'number' | 'esrd'> | undefined {
  const key = phone?.number ? phone : { number: numericKey(callbackNumber), esrd: numericKey(esrd) };
  return key.number ? { number: key.number, esrd: key.esrd } : undefined;
}

function unasked(board: VisibleBoard, call: Call, kind: Locate['kind']): { id?: string; sentOn: string[] } {
  const open = connectionsFor(board, kind);
  const tries = (call.locates ?? []).filter((each) => each.kind === kind && !each.superseded);
  const last = tries.at(-1);
  if (!last) return { sentOn: open };
  const via = kind === 'locate' ? 'query' : 'handover';
  const located = call.reports.some((each) => each.via === via && each.answers && locationKind(each.record));
  if (last.state === 'answered' || located || tries.length >= MAX_TRIES) return { sentOn: [] };
  const sentOn = open.filter((connection) => !tries.some((each) => each.sentOn.includes(connection)));
  // While one ALI may still answer, the other is sent the same query, so that the pair can tell it is one.
  return { id: last.state === 'waiting' ? last.id : undefined, sentOn };
}

/** Each call is asked for once on every connection that can answer, until it has an answer. */
export function dueRequests(board: VisibleBoard, newId: () => string): DueRequest[] {
  return board.calls.flatMap((call) => {
    if (!call.phone || call.phone.over || call.phone.elsewhere || !isLive(call)) return [];
    const { number, esrd, location } = call.phone;
    const position = call.position ?? call.phone.position;
    const questions = [
      ...(location ? [{ kind: 'handover', location } as const] : []),
      ...(number ? [{ kind: 'locate', number, esrd } as const] : []),
    ];
    return questions.flatMap((question) => {
      const { id, sentOn } = unasked(board, call, question.kind);
      if (sentOn.length === 0) return [];
      return { call: call.key, request: { ...question, id: id ?? newId(), position }, sentOn };
    });
  });
}

/** The first query of each call that ended between two boards. */
export function completedBetween(before: VisibleBoard, after: VisibleBoard): AliRequest[] {
  const wereLive = new Set(before.calls.filter((call) => call.locates && isLive(call)).map(({ key }) => key));
  return after.calls.flatMap((call) => {
    if (!wereLive.has(call.key) || isLive(call)) return [];
    const id = call.locates?.findLast(({ kind }) => kind === 'locate')?.id;
    const key = queryKey(call);
    return id && key ? { kind: 'locate' as const, id, position: call.position ?? '0', ...key } : [];
  });
}
