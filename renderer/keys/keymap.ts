/**
 * Every key, in one place. Each needs Alt, so that it works from inside a text field and no stray press acts (WCAG 2.2, 2.1.4).
 * They are the same in both languages, so that a person's hands need not change with the screen.
 */
export const KEYS = {
  rebid: 'R',
  accept: 'A',
  discard: 'D',
  take: 'T',
  end: 'E',
  copy: 'C',
  coordinateFormat: 'G',
  allFields: 'F',
  nearbyAddresses: 'N',
  discrepancy: 'W',
  recentre: 'Z',
  zoomIn: '=',
  zoomOut: '-',
  ownCalls: 'L',
  missedCalls: 'M',
  markHandled: 'K',
  otherPositions: 'O',
  reverseAli: 'V',
  recentCalls: 'H',
  dismiss: 'X',
  preferences: 'P',
} as const;

export type KeyedAction = keyof typeof KEYS;

/** Spread on a control. The one attribute binds the key, shows it on the control and tells a screen reader. */
export function keyed(action: KeyedAction): { readonly 'aria-keyshortcuts': string } {
  return { 'aria-keyshortcuts': `Alt+${KEYS[action]}` };
}
