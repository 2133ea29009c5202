/** Finds sine waves in samples. A pitch is a frequency in cycles a sample. */

const TURN = 2 * Math.PI;
/** Each step keeps two thirds of the range, so these narrow 100 Hz to about 0.01 Hz. */
const SEARCH_STEPS = 22;

export interface Sine {
  readonly pitch: number;
  readonly amplitude: number;
  /** Its value at any sample, counted from the first that it was fitted to. */
  readonly at: (sample: number) => number;
}

export function hann(length: number): Float32Array {
  return Float32Array.from({ length }, (_, n) => Math.sin((Math.PI * (n + 0.5)) / length) ** 2);
}

/** Goertzel's algorithm. */
export function powerAt(samples: Float32Array, pitch: number): number {
  const gain = 2 * Math.cos(TURN * pitch);
  let last = 0;
  let before = 0;
  for (let n = 0; n < samples.length; n++) {
    const next = (samples[n] ?? 0) + gain * last - before;
    before = last;
    last = next;
  }
  return last * last + before * before - gain * last * before;
}

/** The strongest sine wave within `spread` of the pitch `near`. */
export function fitSine(samples: Float32Array, near: number, spread: number): Sine {
  const tapered = hann(samples.length).map((weight, n) => weight * (samples[n] ?? 0));
  let [low, high] = [near - spread, near + spread];
  for (let step = 0; step < SEARCH_STEPS; step++) {
    const third = (high - low) / 3;
    if (powerAt(tapered, low + third) < powerAt(tapered, high - third)) low += third;
    else high -= third;
  }
  const pitch = (low + high) / 2;
  // A Hann window passes half of the signal, and half of that is at the positive frequency.
  const part = (wave: (angle: number) => number): number =>
    (4 * tapered.reduce((sum, value, n) => sum + value * wave(TURN * pitch * n), 0)) / samples.length;
  const [cosine, sine] = [part(Math.cos), part(Math.sin)];
  return {
    pitch,
    amplitude: Math.hypot(cosine, sine),
    at: (n) => cosine * Math.cos(TURN * pitch * n) + sine * Math.sin(TURN * pitch * n),
  };
}
