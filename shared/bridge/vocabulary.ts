/** Values that both ends of the bridge need, apart from the schemas so that the screen loads no validator. */

export const LANGUAGES = ['en', 'fr'] as const;
export type Language = (typeof LANGUAGES)[number];

export const COORDINATE_FORMATS = ['decimal', 'dms', 'ddm', 'utm', 'mgrs'] as const;
export type CoordinateFormat = (typeof COORDINATE_FORMATS)[number];

export const THEMES = ['dark', 'light'] as const;
export const TEXT_SIZES = ['small', 'normal', 'large', 'largest'] as const;

export const DEFAULT_PREFERENCES = {
  version: 1,
  theme: 'dark',
  textSize: 'normal',
  coordinateFormat: 'decimal',
  muteLocation: false,
  muteMissed: false,
} as const;

/** The port that Bell's ALIs dial (BID-0013 section 6.1). */
export const BELL_PORT = 9110;

/** The longest reason or note, in characters. */
export const MAX_NOTE_LENGTH = 2000;

export const DISCREPANCY_KINDS = ['address', 'name', 'agency', 'routing', 'no-record'] as const;
export type DiscrepancyKind = (typeof DISCREPANCY_KINDS)[number];

/** The longest correction or note in a discrepancy report, in characters, so that it prints on one page. */
export const MAX_DISCREPANCY_TEXT = 500;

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

export const TRAINING_NETWORKS = ['bell', 'nena', 'ng911'] as const;

export type TrainingNetwork = (typeof TRAINING_NETWORKS)[number];

/** The calls that each simulated network can place. */
export const NETWORK_CALLS: Readonly<Record<TrainingNetwork, readonly TrainingCall[]>> = {
  bell: TRAINING_CALLS,
  nena: ['wireline', 'wireless', 'not-found'],
  ng911: ['wireline', 'wireless', 'transferred'],
};

/** The lines that the simulated ALIs have a record of, which a trainee can look up. */
export const TRAINING_LINES = {
  bakery: '9025550142',
  household: '9025550143',
  school: '9025550144',
  marina: '9025550145',
} as const;

/** The made-up workstations of training's practice month. */
export const PRACTICE_POSITIONS = ['11', '12', '13'] as const;

export function practiceJournal(position: string): string {
  return `practice-${position}`;
}
