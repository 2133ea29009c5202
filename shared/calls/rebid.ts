import { locationKind, plottableFix } from '../ali/record.ts';
import { numericKey } from '../ali/telephone.ts';
import { isWide } from '../geo/shape.ts';
import { SECOND } from '../time.ts';
import { queryKey } from './asking.ts';
import { awaitsRecord, type Call, type VisibleBoard } from './call.ts';
import { reportInForce } from './present.ts';
import { rebidConnections, sourceOf } from './source.ts';

/** CRTC ESRE0062 section 3.4. It protects the carriers' location platforms, so no setting changes it. */
export const REBID_INTERVAL = 35 * SECOND;

export type RebidBlock =
  | 'no-call'
  | 'no-record'
  | 'not-wireless'
  | 'by-value'
  | 'no-refresh'
  | 'missed'
  | 'ended'
  | 'not-held'
  | 'no-callback-number'
  | 'no-esrd'
  | 'awaiting-phase-2'
  | 'pending'
  | 'no-link';

/** The two ways to ask again (NENA 04-005 section 3). */
export type Repeat = 'rebid' | 'refresh';

type Suggestion = 'no-fix' | 'wide' | 'more';

export type RebidAvailability =
  | { readonly kind: 'blocked'; readonly why: RebidBlock }
  /** `until` is a tick. Only the station's word ends the wait, never a screen's own countdown. */
  | { readonly kind: 'counting'; readonly until: number }
  | { readonly kind: 'ready'; readonly suggested?: Suggestion };

/** Bell pushes Phase II by itself, and needs both keys to find the call again (BID-0013 section 8.2). */
function pushBlock(call: Call): RebidBlock | undefined {
  if (awaitsRecord(call)) return 'no-record';
  if (!hasWirelessRecord(call)) return 'not-wireless';
  if (!call.held) return 'not-held';
  const number = numericKey(call.callbackNumber);
  if (!number || /^0+$/.test(number)) return 'no-callback-number';
  if (!numericKey(call.esrd)) return 'no-esrd';
  return call.timer.kind === 'unstarted' ? 'awaiting-phase-2' : undefined;
}

function hasWirelessRecord({ reports }: Call): boolean {
  return reports.some(({ record }) => record.service === 'wireless');
}

/** OkMore invites a rebid (NENA 04-005 section 3.2.3.3). A call with no location yet may always be asked for again. */
function hasMore(call: Call): boolean {
  const records = call.reports.map(({ record }) => record);
  return (
    hasWirelessRecord(call) ||
    records.some(({ status }) => status.code === 'OkMore') ||
    !records.some(locationKind)
  );
}

function sourceBlock(call: Call, kind: Repeat): RebidBlock | undefined {
  const source = sourceOf(call);
  if (kind === 'refresh' && (source !== 'query' || awaitsRecord(call))) return 'no-refresh';
  if (source === 'push') return pushBlock(call);
  if (source === 'value') return 'by-value';
  if (source === 'query' && kind === 'rebid' && !hasMore(call)) return 'not-wireless';
  if (!call.held) return 'not-held';
  return source === 'query' && !queryKey(call) ? 'no-callback-number' : undefined;
}

function blockOf(board: VisibleBoard, call: Call, kind: Repeat): RebidBlock | undefined {
  if (call.missed) return 'missed';
  if (call.ended) return 'ended';
  const why = sourceBlock(call, kind);
  if (why) return why;
  if (awaitsRecord(call) && call.locates?.some(({ state }) => state === 'waiting')) return 'no-record';
  // One request at a time for a number, whichever call it was made for (ESRE0062 section 4.3.3).
  const sameCaller = ({ key, callbackNumber }: Call): boolean =>
    key === call.key || (callbackNumber !== undefined && callbackNumber === call.callbackNumber);
  if (board.calls.some((each) => sameCaller(each) && each.rebids.at(-1)?.state === 'waiting'))
    return 'pending';
  return rebidConnections(board, call).length > 0 ? undefined : 'no-link';
}

function suggestionFor(call: Call): Suggestion | undefined {
  const { record } = reportInForce(call);
  const shape = plottableFix(record);
  if (!shape && locationKind(record) !== 'civic') return 'no-fix';
  if (shape && isWide(shape)) return 'wide';
  const last = call.reports.at(-1);
  if (last?.via === 'query' && last.record.status.code === 'OkMore') return 'more';
  return !shape && sourceOf(call) === 'push' ? 'no-fix' : undefined;
}

/** The station enforces this, and the button shows it. A Refresh waits for the same timer, and starts it again. */
export function rebidAvailability(
  board: VisibleBoard,
  call: Call | undefined,
  kind: Repeat = 'rebid',
): RebidAvailability {
  if (!call) return { kind: 'blocked', why: 'no-call' };
  const why = blockOf(board, call, kind);
  if (why) return { kind: 'blocked', why };
  if (call.timer.kind === 'running') return { kind: 'counting', until: call.timer.until };
  return { kind: 'ready', suggested: suggestionFor(call) };
}
