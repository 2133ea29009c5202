import type { Operator } from '../../shared/journal/entry.ts';
import type { Say } from '../text/catalogue.ts';

/** A workstation that shows every call has no position to name. */
export function colleagueWords(say: Say, by: Operator): string {
  return by.position === '*' ? by.user : say('colleague.who', by);
}
