import { SHIFT } from '../../shared/review/access.ts';
import { MINUTE } from '../../shared/time.ts';
import { useScreen, useView } from '../bridge/hooks.ts';

/**
 * The earliest tick that the call-taker's lists show. The store keeps older rows, from
 * earlier shifts and from a supervisor's visit, so the station's limit on reading is not enough.
 */
export function useHorizon(): number {
  const supervisor = useView((view) => view.supervisor);
  const minute = useScreen(({ now }) => Math.floor(now.tick / MINUTE));
  return supervisor ? Number.NEGATIVE_INFINITY : minute * MINUTE - SHIFT;
}
