import { expect, test } from 'vitest';
import { readPreferences } from '../../../shared/bridge/preferences.ts';
import { DEFAULT_PREFERENCES } from '../../../shared/bridge/vocabulary.ts';

test('values are read in any letter case', () => {
  const stored = {
    language: 'FR',
    theme: ' Light ',
    textSize: 'LARGE',
    coordinateFormat: 'Mgrs',
    muteLocation: 'TRUE',
    muteMissed: true,
  };
  expect(readPreferences(stored)).toEqual({
    version: 1,
    language: 'fr',
    theme: 'light',
    textSize: 'large',
    coordinateFormat: 'mgrs',
    muteLocation: true,
    muteMissed: true,
  });
});

test('a value that makes no sense falls back alone, and never to silence', () => {
  const stored = { theme: 'light', textSize: 7, coordinateFormat: 'polar', muteMissed: 'perhaps' };
  expect(readPreferences(stored)).toEqual({ ...DEFAULT_PREFERENCES, theme: 'light' });
});

test.each([undefined, null, 'dark', [[]]])('%j gives the defaults', (stored) => {
  expect(readPreferences(stored)).toEqual(DEFAULT_PREFERENCES);
});
