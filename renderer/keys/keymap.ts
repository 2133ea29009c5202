/**
 * Every key, in one place. Each needs Alt, so that it works from inside a text field and no stray press acts (WCAG 2.2, 2.1.4).
 * They are the same in both languages, so that a person's hands need not change with the screen.
 */
export const KEYS = {
  rebid: 'R',
  refresh: '/',
  accept: 'A',
  discard: 'D',
  take: 'T',
  end: 'E',
  copy: 'C',
  coordinateFormat: 'G',
  allFields: 'F',
  nearbyAddresses: 'N',
  discrepancy: 'W',
  openReports: ';',
  saveReport: 'J',
  closeReport: 'Q',
  print: 'I',
  recentre: 'Z',
  zoomIn: '=',
  zoomOut: '-',
  mapNotices: '.',
  reloadMap: ',',
  ownCalls: 'L',
  missedCalls: 'M',
  markHandled: 'K',
  otherPositions: 'O',
  reverseAli: 'V',
  recentCalls: 'H',
  dismiss: 'X',
  preferences: 'P',
  centre: 'F6',
  review: 'F9',
  reviewTabs: 'F11',
  reviewPanel: 'F12',
  allowSound: 'B',
  retry: 'Y',
  startTraining: 'S',
  scenarios: 'F7',
  trainingNetwork: 'F8',
  hangUp: 'U',
  'training.wireline': '1',
  'training.wireless': '2',
  'training.phase-1-only': '3',
  'training.phase-2-error': '4',
  'training.missed': '5',
  'training.transferred': '6',
  'training.ani-failure': '7',
  'training.anonymous': '8',
  'training.not-found': '9',
  'training.other-position': '0',
} as const;

export type KeyedAction = keyof typeof KEYS;

/** Spread on a control. It binds the key, shows it on the control and tells a screen reader. */
export function keyed(action: KeyedAction): Readonly<Record<'aria-keyshortcuts' | 'data-key', string>> {
  return { 'aria-keyshortcuts': `Alt+${KEYS[action]}`, 'data-key': KEYS[action] };
}
