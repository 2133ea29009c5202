/** Who may see what. A call-taker has one shift of history, and a supervisor who signs in has the rest. */
import { HOUR, MINUTE } from '../time.ts';

export const SHIFT = 12 * HOUR;
export const IDLE_LIMIT = 10 * MINUTE;

export const MAX_NAME_LENGTH = 100;
export const MAX_PASSWORD_LENGTH = 200;

/** Training takes no name and no password, and journals this one. */
export const TRAINEE_NAME = 'trainee';

/** What signing in takes at this station. With `nobody`, the settings name no supervisor. */
export type SignInMethod = 'password' | 'trainee' | 'nobody';

/** Names match whatever their letter case, accents or spacing. */
export function nameKey(name: string): string {
  return name.normalize('NFKD').replace(/\p{M}/gu, '').trim().replace(/\s+/g, ' ').toLowerCase();
}
