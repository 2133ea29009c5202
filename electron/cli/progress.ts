import { type Clock, SECOND } from '../../shared/time.ts';
import { printProblem } from './output.ts';

const TELL_EVERY = 2 * SECOND;

/** Gives a function to call with the share of the work that is done. Short work says nothing. */
export function progressOf(work: string, clock: Clock): (share: number) => void {
  let toldAt = clock.monotonic();
  return (share) => {
    if (clock.monotonic() - toldAt < TELL_EVERY) return;
    toldAt = clock.monotonic();
    printProblem(`${work}: ${Math.min(100, Math.floor(share * 100))}%`);
  };
}
