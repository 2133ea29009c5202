/**
 * Measures each MF tone of a sound.
 *
 * Two sine waves are fitted to the middle of a burst, and then followed outwards for as long as each still explains the
 * samples. That places an edge to a sample or two, where a spectrum would blur it by its whole frame.
 */
import { BIN_HERTZ, type Burst, findBursts } from './bursts.ts';
import type { Signal } from './signals.ts';
import { fitSine, type Sine } from './spectrum.ts';
import type { Sound } from './wav.ts';

/** How far beyond the fitted part an edge is looked for. */
const REACH_SECONDS = 0.03;
/** Anything shorter is a click, or a chance of noise or speech. */
const SHORTEST_SECONDS = 0.02;
/** The share of all power, in the band or out of it, that a tone must hold. */
const PURITY = 0.6;
/** 60 dB under full scale. Below it lie crosstalk and rounding. */
const FAINTEST = 0.001;

/** One frequency of a tone. Times are seconds into the sound. */
export interface Component {
  readonly hertz: number;
  readonly start: number;
  readonly end: number;
}

/** It lasts from when its first frequency starts until its last one ends. */
export interface Tone {
  readonly signal: Signal;
  readonly start: number;
  readonly end: number;
  readonly components: readonly [low: Component, high: Component];
}

type Both<Item> = readonly [Item, Item];

/**
 * How many steps outwards each sine lasts: the least-squares choice of a stretch with both, then one with either alone,
 * then neither. A gain is how much of the samples' energy a choice explains.
 */
function follow(sines: Both<Sine>, sampleAt: (n: number) => number, steps: readonly number[]): Both<number> {
  const lone = sines.map((sine) => ({ sine, gain: 0, bestLead: 0, partedAt: 0 }));
  let together = 0;
  let best: { gain: number; lengths: Both<number> } = { gain: 0, lengths: [0, 0] };
  for (const [step, n] of steps.entries()) {
    const length = step + 1;
    const gainOf = (value: number): number => value * (2 * sampleAt(n) - value);
    together += gainOf(sines[0].at(n) + sines[1].at(n));
    for (const alone of lone) {
      alone.gain += gainOf(alone.sine.at(n));
      if (together - alone.gain > alone.bestLead) {
        alone.bestLead = together - alone.gain;
        alone.partedAt = length;
      }
      const gain = alone.gain + alone.bestLead;
      if (gain > best.gain)
        best = {
          gain,
          lengths: alone.sine === sines[0] ? [length, alone.partedAt] : [alone.partedAt, length],
        };
    }
  }
  return best.lengths;
}

function isClear(middle: Float32Array, [low, high]: Both<Sine>): boolean {
  const mean = middle.reduce((sum, value) => sum + value, 0) / middle.length;
  const power = middle.reduce((sum, value) => sum + (value - mean) ** 2, 0) / middle.length;
  const amplitude = Math.hypot(low.amplitude, high.amplitude);
  return amplitude >= FAINTEST && amplitude ** 2 / 2 >= PURITY * power;
}

function measure({ rate, samples }: Sound, { signal, hertz, from, to }: Burst): Tone | undefined {
  const first = Math.max(0, Math.round(from * rate));
  const middle = samples.subarray(first, Math.round(to * rate));
  const sineNear = (near: number): Sine => fitSine(middle, near / rate, BIN_HERTZ / rate);
  const sines = [sineNear(hertz[0]), sineNear(hertz[1])] as const;
  if (!isClear(middle, sines)) return undefined;
  const centre = middle.length >> 1;
  const outwards = (start: number, direction: number): Both<number> => {
    const steps = Array.from(
      { length: centre + REACH_SECONDS * rate },
      (_, step) => start + direction * step,
    );
    return follow(sines, (n) => samples[first + n] ?? 0, steps);
  };
  const [before, after] = [outwards(centre - 1, -1), outwards(centre, 1)];
  const component = (which: 0 | 1): Component => ({
    hertz: sines[which].pitch * rate,
    start: (first + centre - before[which]) / rate,
    end: (first + centre + after[which]) / rate,
  });
  const [low, high] = [component(0), component(1)];
  const [start, end] = [Math.min(low.start, high.start), Math.max(low.end, high.end)];
  return { signal, start, end, components: [low, high] };
}

/** A second fit, over just the time when both frequencies sound, is free of the rough pass's blur. */
function measureTwice(sound: Sound, burst: Burst): Tone | undefined {
  const rough = measure(sound, burst);
  if (!rough) return undefined;
  const [low, high] = rough.components;
  const [from, to] = [Math.max(low.start, high.start), Math.min(low.end, high.end)];
  return to - from < SHORTEST_SECONDS ? undefined : measure(sound, { ...burst, from, to });
}

export function hearTones(sound: Sound): Tone[] {
  const tones: Tone[] = [];
  for (const burst of findBursts(sound)) {
    // A click can split one tone into two bursts, and the first is then followed through the second.
    if ((burst.from + burst.to) / 2 < (tones.at(-1)?.end ?? 0)) continue;
    const tone = measureTwice(sound, burst);
    if (tone) tones.push(tone);
  }
  return tones;
}
