/** The figures behind the supervisor's charts. Calls are taken a batch at a time, and only numbers are kept. */
import { WIDE_RADIUS } from '../geo/shape.ts';
import { MINUTE } from '../time.ts';
import type { CallSummary, RebidSummary } from './summary.ts';

/** The upper limit of each band, which belongs to it. A last band takes the rest. */
const HANDLING_SECONDS = [60, 120, 300, 900, 3600];
const PHASE_2_SECONDS = [5, 10, 15, 20, 30, 60];
const UNCERTAINTY_METRES = [25, 50, 100, WIDE_RADIUS, 1000];

export const REBID_EFFECTS = [
  'narrower',
  'same',
  'wider',
  'first-fix',
  'not-comparable',
  'error',
  'no-answer',
] as const;
export type RebidEffect = (typeof REBID_EFFECTS)[number];

export interface Band {
  readonly over?: number;
  readonly upTo?: number;
  readonly count: number;
}

export interface Spread {
  /** How many have a value, and how many should have and do not. */
  readonly measured: number;
  readonly unmeasured: number;
  readonly bands: readonly Band[];
  /** Half, and nine in ten, are at or under these. Each is a value that occurred. */
  readonly ranks?: { readonly half: number; readonly nineInTen: number };
}

export interface Patterns {
  readonly calls: number;
  /** 24 counts, from local midnight. */
  readonly byHour: readonly number[];
  /** Seconds. Unmeasured: nobody marked it handled. */
  readonly handling: Spread;
  /** Seconds. Unmeasured: an answered wireless call got no fix unasked. One that began with its fix is left out. */
  readonly phase2: Spread;
  /** Metres, of the fix in force at the end. Unmeasured: the fix had no uncertainty. */
  readonly uncertainty: Spread;
  /** Commonest first. Empty text stands for no code. */
  readonly errors: readonly { readonly code: string; readonly count: number }[];
  readonly callsWithError: number;
  readonly rebids: Readonly<Record<RebidEffect, number>>;
}

export function spreadOf(samples: readonly (number | undefined)[], limits: readonly number[]): Spread {
  const values = Float64Array.from(samples.filter((value) => value !== undefined)).sort();
  const rank = (share: number): number => values[Math.ceil(share * values.length) - 1] ?? 0;
  const atMost = (limit: number): number => values.findLastIndex((value) => value <= limit) + 1;
  const bands = [...limits, undefined].map((upTo, index): Band => {
    const over = limits[index - 1];
    const count =
      (upTo === undefined ? values.length : atMost(upTo)) - (over === undefined ? 0 : atMost(over));
    return { over, upTo, count };
  });
  return {
    measured: values.length,
    unmeasured: samples.length - values.length,
    bands,
    ranks: values.length > 0 ? { half: rank(0.5), nineInTen: rank(0.9) } : undefined,
  };
}

export function effectOf({ outcome, before, after }: RebidSummary): RebidEffect {
  if (outcome !== 'fix') return outcome === 'error' ? 'error' : 'no-answer';
  if (after === undefined) return 'not-comparable';
  if (before === undefined) return 'first-fix';
  return after < before ? 'narrower' : after > before ? 'wider' : 'same';
}

/** The hour on the clocks of `timeZone`, whose offset may differ from one call to the next. */
export function hourIn(timeZone: string): (time: number) => number {
  const format = new Intl.DateTimeFormat('en', { timeZone, hour: 'numeric', hourCycle: 'h23' });
  // Formatting is slow, and every zone's offset is a whole number of quarter hours.
  const known = new Map<number, number>();
  return (time) => {
    const quarter = Math.floor(time / (15 * MINUTE));
    const hour = known.get(quarter) ?? Number(format.format(time));
    known.set(quarter, hour);
    return hour;
  };
}

class PatternTally {
  readonly #hourOf: (time: number) => number;
  readonly #byHour = Array.from({ length: 24 }, () => 0);
  readonly #handling: (number | undefined)[] = [];
  readonly #phase2: (number | undefined)[] = [];
  readonly #uncertainty: (number | undefined)[] = [];
  readonly #errors = new Map<string, number>();
  readonly #rebids: Record<RebidEffect, number> = {
    narrower: 0,
    same: 0,
    wider: 0,
    'first-fix': 0,
    'not-comparable': 0,
    error: 0,
    'no-answer': 0,
  };
  #calls = 0;
  #callsWithError = 0;

  constructor(hourOf: (time: number) => number) {
    this.#hourOf = hourOf;
  }

  add(call: CallSummary): void {
    const hour = this.#hourOf(call.at);
    this.#calls += 1;
    this.#byHour[hour] = (this.#byHour[hour] ?? 0) + 1;
    if (call.missed) this.#handling.push(call.missed.handledAfterSeconds);
    else if (call.kinds.includes('wireless') && !call.beganWithFix) this.#phase2.push(call.secondsToPhase2);
    if (call.fix) this.#uncertainty.push(call.fix.uncertainty);
    if (call.errorCodes.length > 0) this.#callsWithError += 1;
    for (const received of call.errorCodes) {
      const code = received.replace(/^0+(?=\d)/, '');
      this.#errors.set(code, (this.#errors.get(code) ?? 0) + 1);
    }
    for (const rebid of call.rebids) this.#rebids[effectOf(rebid)] += 1;
  }

  patterns(): Patterns {
    return {
      calls: this.#calls,
      byHour: [...this.#byHour],
      handling: spreadOf(this.#handling, HANDLING_SECONDS),
      phase2: spreadOf(this.#phase2, PHASE_2_SECONDS),
      uncertainty: spreadOf(this.#uncertainty, UNCERTAINTY_METRES),
      errors: [...this.#errors]
        .map(([code, count]) => ({ code, count }))
        .sort((a, b) => b.count - a.count || a.code.localeCompare(b.code, 'en', { numeric: true })),
      callsWithError: this.#callsWithError,
      rebids: { ...this.#rebids },
    };
  }
}

export interface PeriodPatterns {
  readonly all: Patterns;
  readonly byCarrier: ReadonlyMap<string, Patterns>;
}

/** Every carrier is tallied in one pass, so that choosing another is instant. A Reverse ALI is not a call. */
export async function findPatterns(
  batches: AsyncIterable<readonly CallSummary[]>,
  timeZone: string,
): Promise<PeriodPatterns> {
  const hourOf = hourIn(timeZone);
  const all = new PatternTally(hourOf);
  const carriers = new Map<string, PatternTally>();
  for await (const batch of batches) {
    for (const call of batch.filter(({ kinds }) => !kinds.includes('reverse-ali'))) {
      all.add(call);
      if (call.carrier === undefined) continue;
      const tally = carriers.get(call.carrier) ?? new PatternTally(hourOf);
      carriers.set(call.carrier, tally);
      tally.add(call);
    }
  }
  return {
    all: all.patterns(),
    byCarrier: new Map([...carriers].map(([name, tally]) => [name, tally.patterns()])),
  };
}
