/** The first, rough pass over a sound: where two frequencies of the MF band stand out together. */
import { FREQUENCIES, PAIRS, SIGNALS, type Signal } from './signals.ts';
import { hann, powerAt } from './spectrum.ts';
import type { Sound } from './wav.ts';

/** Long enough to part frequencies that are 200 Hz apart, and short enough to fit in a gap. */
const FRAME_SECONDS = 0.02;
const HOPS_A_FRAME = 4;
const FEWEST_FRAMES = 3;
const TELEPHONE_RATE = 8000;
export const BIN_HERTZ = 50;
/** 600 to 1800 Hz, so that a tone far out of its limits is still heard, and can be reported. */
const BINS = Array.from({ length: 25 }, (_, n) => 600 + n * BIN_HERTZ);
/** The share of the band's power that the two peaks must hold. */
const PURITY = 0.75;
/** The weaker frequency may be 12 dB under the stronger. */
const WEAKEST_SHARE = 1 / 16;

interface Pair {
  readonly signal: Signal;
  /** Low, then high, each to the nearest bin. */
  readonly hertz: readonly [number, number];
}

/** Times are in seconds, at the middles of the first and last frames. */
export interface Burst extends Pair {
  readonly from: number;
  readonly to: number;
}

/** Averages runs of samples, so that the search costs about the same at any rate. */
function thin({ rate, samples }: Sound): Sound {
  const run = Math.max(1, Math.floor(rate / TELEPHONE_RATE));
  const thinned = new Float32Array(Math.floor(samples.length / run));
  for (let n = 0; n < thinned.length; n++) {
    let sum = 0;
    for (let at = n * run; at < (n + 1) * run; at++) sum += samples[at] ?? 0;
    thinned[n] = sum / run;
  }
  return { rate: rate / run, samples: thinned };
}

function nominal(hertz: number): number {
  return FREQUENCIES.reduce((best, next) => (Math.abs(next - hertz) < Math.abs(best - hertz) ? next : best));
}

function pairIn(frame: Float32Array, rate: number): Pair | undefined {
  const bins = BINS.map((hertz) => ({ hertz, power: powerAt(frame, hertz / rate) }));
  const [first, ...others] = bins.toSorted((a, b) => b.power - a.power);
  if (!first?.power) return undefined;
  const second = others.find(({ hertz }) => Math.abs(hertz - first.hertz) > 2 * BIN_HERTZ);
  if (!second || second.power < first.power * WEAKEST_SHARE) return undefined;
  const hertz = [Math.min(first.hertz, second.hertz), Math.max(first.hertz, second.hertz)] as const;
  const total = (some: typeof bins): number => some.reduce((sum, { power }) => sum + power, 0);
  const peaks = bins.filter((bin) => hertz.some((peak) => Math.abs(bin.hertz - peak) <= BIN_HERTZ));
  if (total(peaks) < PURITY * total(bins)) return undefined;
  const [low, high] = hertz.map(nominal);
  const signal = SIGNALS.find((name) => PAIRS[name][0] === low && PAIRS[name][1] === high);
  return signal && { signal, hertz };
}

export function* findBursts(sound: Sound): Generator<Burst> {
  const { rate, samples } = thin(sound);
  const window = hann(Math.round(FRAME_SECONDS * rate));
  const hop = Math.round(window.length / HOPS_A_FRAME);
  const frame = new Float32Array(window.length);
  let run: Burst[] = [];
  // Frames go on past the end, in silence, so that the last run is closed like any other.
  for (let middle = 0; middle < samples.length + 2 * window.length; middle += hop) {
    const start = middle - (window.length >> 1);
    for (let n = 0; n < frame.length; n++) frame[n] = (window[n] ?? 0) * (samples[start + n] ?? 0);
    const pair = pairIn(frame, rate);
    const time = middle / rate;
    const [first, central, last] = [run[0], run[run.length >> 1], run.at(-1)];
    // Noise may spoil one frame of a tone without ending it.
    if (
      first &&
      central &&
      last &&
      (pair ? pair.signal !== last.signal : time - last.to > (1.5 * hop) / rate)
    ) {
      if (run.length >= FEWEST_FRAMES) yield { ...central, from: first.from, to: last.to };
      run = [];
    }
    if (pair) run.push({ ...pair, from: time, to: time });
  }
}
