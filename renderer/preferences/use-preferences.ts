import { createContext, use } from 'react';
import type { LockedPreferences, Preferences } from '../../shared/bridge/preferences.ts';
import type { Language } from '../../shared/bridge/vocabulary.ts';

export interface PreferencesInForce {
  /** What IT has locked, over the person's choices, over the site's language and the defaults. */
  readonly preferences: Preferences & { readonly language: Language };
  readonly locked: LockedPreferences;
  /** Applies at once, and is kept for the next start. */
  change(changes: Partial<Preferences>): void;
  /** The last change could not be kept, so it lasts only until the screen is reloaded. */
  readonly unsaved: boolean;
}

export const PreferencesContext = createContext<PreferencesInForce | undefined>(undefined);

export function usePreferences(): PreferencesInForce {
  const inForce = use(PreferencesContext);
  if (!inForce) throw new Error('The screen is drawn outside a PreferencesProvider');
  return inForce;
}
