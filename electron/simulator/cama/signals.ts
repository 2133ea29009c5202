/** The multifrequency code (BellSouth's PBX/ALI network interface specification, table 1). */

export const FREQUENCIES = [700, 900, 1100, 1300, 1500, 1700] as const;

/** The two frequencies of each signal, in hertz. All fifteen pairs have a meaning. */
export const PAIRS = {
  '1': [700, 900],
  '2': [700, 1100],
  '3': [900, 1100],
  '4': [700, 1300],
  '5': [900, 1300],
  '6': [1100, 1300],
  '7': [700, 1500],
  '8': [900, 1500],
  '9': [1100, 1500],
  '0': [1300, 1500],
  KP: [1100, 1700],
  ST: [1500, 1700],
  STP: [900, 1700],
  ST2P: [1300, 1700],
  ST3P: [700, 1700],
} as const;

export type Signal = keyof typeof PAIRS;

export const SIGNALS = Object.keys(PAIRS) as readonly Signal[];

/** The tandem takes a primed ST as it does a plain one (table 2). */
export function endsField(signal: Signal): boolean {
  return signal.startsWith('ST');
}

/** With the digits of a field run together, as in `KP 911 ST`. */
export function spell(signals: readonly Signal[]): string {
  return signals.join(' ').replace(/(?<=\d) (?=\d)/g, '');
}
