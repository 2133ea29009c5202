/** Values that both ends of the bridge need, apart from the schemas so that the screen loads no validator. */

export const LANGUAGES = ['en', 'fr'] as const;
export type Language = (typeof LANGUAGES)[number];

/** The longest reason or note, in characters. */
export const MAX_NOTE_LENGTH = 2000;

export const TRAINING_CALLS = [
  'wireline',
  'wireless',
  'phase-1-only',
  'phase-2-error',
  'missed',
  'transferred',
  'ani-failure',
  'anonymous',
  'not-found',
  'other-position',
] as const;
export type TrainingCall = (typeof TRAINING_CALLS)[number];
