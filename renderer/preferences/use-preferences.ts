import { createContext, use } from 'react';
import type { Preferences } from '../../shared/bridge/preferences.ts';
import type { Language } from '../../shared/bridge/vocabulary.ts';

export interface PreferencesInForce {
  /** The person's choices, over the site's language and the defaults. */
  readonly preferences: Preferences & { readonly language: Language };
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
