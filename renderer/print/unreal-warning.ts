import type { Say } from '../text/catalogue.ts';
import { line } from '../text/quantities.ts';

/** The `warning` of a report about a call that nobody made. */
export function unrealWarning(say: Say, training: boolean, simulated = false): string | undefined {
  if (training) return line(say('training.title'), say('training.warning'));
  return simulated ? say('simulated.warning') : undefined;
}
