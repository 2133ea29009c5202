import type { Preferences } from '../../shared/bridge/preferences.ts';

const KEY = 'ali-console.preferences';

function stored(): unknown {
  try {
    return JSON.parse(localStorage.getItem(KEY) ?? '{}');
  } catch {
    return {};
  }
}

/** The validator loads on demand, so that the first screen does not wait for it. */
export async function loadPreferences(): Promise<Preferences> {
  await import('./jitless.ts');
  const { readPreferences } = await import('../../shared/bridge/preferences.ts');
  return readPreferences(stored());
}

export async function savePreferences(preferences: Preferences): Promise<void> {
  localStorage.setItem(KEY, JSON.stringify(preferences));
}
