/**
 * SOAP has no session (NENA 04-005 section 6.7), so the answers to GetAdvisory stand for one.
 *
 * Any SOAP reply, a fault too, brings the link up. A missed poll is soon repeated, and the third in a row brings it
 * down: no query goes out on a link that is down, so one lost packet must not do it.
 */
import { SECOND } from '../time.ts';

export interface Polling {
  readonly up: boolean;
  /** Polls in a row that got no reply. */
  readonly missed: number;
  /** Polls in a row that went out at once, because the ALI said that it had more. */
  readonly hurried: number;
  /** Milliseconds until the next. */
  readonly wait: number;
}

export type PollResult = 'missed' | 'answered' | 'more' | 'leaving';

export const UNPOLLED: Polling = { up: false, missed: 0, hurried: 0, wait: 0 };

export const MISSED_LIMIT = 3;
export const RETRY = 2 * SECOND;

/** An ALI that always says that it has more would otherwise be polled without a pause. */
export const MAX_HURRIED = 16;

export function afterPoll({ up, missed, hurried }: Polling, result: PollResult, interval: number): Polling {
  if (result === 'missed') {
    // The pause grows with the outage, up to the usual one.
    const wait = Math.min(interval, RETRY * (missed + 1));
    return { up: up && missed + 1 < MISSED_LIMIT, missed: missed + 1, hurried: 0, wait };
  }
  if (result === 'more' && hurried < MAX_HURRIED)
    return { up: true, missed: 0, hurried: hurried + 1, wait: 0 };
  return { up: result !== 'leaving', missed: 0, hurried: 0, wait: interval };
}
