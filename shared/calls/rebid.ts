import { plottableFix } from '../ali/record.ts';
import { numericKey } from '../ali/telephone.ts';
import { isWide } from '../geo/shape.ts';
import { SECOND } from '../time.ts';
import { anyLinkUp, awaitsRecord, type Call, type VisibleBoard } from './call.ts';
import { reportInForce } from './present.ts';

/** CRTC ESRE0062 section 3.4. It protects the carriers' location platforms, so no setting changes it. */
export const REBID_INTERVAL = 35 * SECOND;

export type RebidBlock =
  | 'no-call'
  | 'no-record'
  | 'not-wireless'
  | 'missed'
  | 'ended'
  | 'not-held'
  | 'no-callback-number'
  | 'no-esrd'
  | 'awaiting-phase-2'
  | 'pending'
  | 'no-link';

export type RebidAvailability =
  | { readonly kind: 'blocked'; readonly why: RebidBlock }
  /** `until` is a tick. Only the station's word ends the wait, never a screen's own countdown. */
  | { readonly kind: 'counting'; readonly until: number }
  | { readonly kind: 'ready'; readonly suggested?: 'no-fix' | 'wide' };

function blockOf(board: VisibleBoard, call: Call): RebidBlock | undefined {
  if (call.missed) return 'missed';
  if (call.ended) return 'ended';
  if (awaitsRecord(call)) return 'no-record';
  if (!call.reports.some(({ record }) => record.service === 'wireless')) return 'not-wireless';
  if (!call.held) return 'not-held';
  const number = numericKey(call.callbackNumber);
  if (!number || /^0+$/.test(number)) return 'no-callback-number';
  if (!numericKey(call.esrd)) return 'no-esrd';
  if (call.timer.kind === 'unstarted') return 'awaiting-phase-2';
  // One request at a time for a number, whichever call it was made for (ESRE0062 section 4.3.3).
  const sameNumber = board.calls.filter(({ callbackNumber }) => callbackNumber === call.callbackNumber);
  if (sameNumber.some(({ rebids }) => rebids.at(-1)?.state === 'waiting')) return 'pending';
  return anyLinkUp(board) ? undefined : 'no-link';
}

/** BID-0013 section 8.2. The station enforces this, and the button shows it. */
export function rebidAvailability(board: VisibleBoard, call: Call | undefined): RebidAvailability {
  if (!call) return { kind: 'blocked', why: 'no-call' };
  const why = blockOf(board, call);
  if (why) return { kind: 'blocked', why };
  if (call.timer.kind === 'running') return { kind: 'counting', until: call.timer.until };
  const shape = plottableFix(reportInForce(call).record);
  if (!shape) return { kind: 'ready', suggested: 'no-fix' };
  return { kind: 'ready', suggested: isWide(shape) ? 'wide' : undefined };
}
