/** The sounds differ in contour, rhythm and timbre, so that they can be told apart through a headset and over talk. */

export const SOUNDS = ['location', 'missed', 'lost'] as const;
export type Sound = (typeof SOUNDS)[number];

export interface Tune {
  readonly wave: OscillatorType;
  readonly hertz: readonly number[];
  readonly secondsPerNote: number;
  /** From 0 to 1. */
  readonly volume: number;
}

export const TUNES: Readonly<Record<Sound, Tune>> = {
  location: { wave: 'sine', hertz: [660, 990], secondsPerNote: 0.13, volume: 0.25 },
  missed: { wave: 'triangle', hertz: [784, 784, 784], secondsPerNote: 0.11, volume: 0.3 },
  lost: { wave: 'sawtooth', hertz: [494, 349, 494, 262], secondsPerNote: 0.22, volume: 0.2 },
};
