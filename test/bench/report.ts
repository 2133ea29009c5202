/** Prints a benchmark's figures, each beside its floor and its target. */
import { basename } from 'node:path';
import { recordRow } from './table.ts';

export interface Yardstick {
  readonly unit: string;
  /** The least that the job could cost on this machine: something bare, measured in the same run. */
  readonly floor?: { readonly value: number | undefined; readonly of: string };
  /** The most that the figure may be, or with `atLeast` the least. */
  readonly target: number;
  readonly atLeast?: boolean;
}

export function ms(target: number, floor?: number, of?: string): Yardstick {
  return { unit: 'ms', target, floor: of === undefined ? undefined : { value: floor, of } };
}

const FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

/** A figure that misses its target fails the run. `undefined` is one that this system cannot measure. */
export function report(name: string, value: number | undefined, yardstick: Yardstick): void {
  const { unit, floor, target, atLeast } = yardstick;
  const amount = (number?: number): string =>
    number === undefined ? 'unknown' : `${FIGURE.format(number)} ${unit}`;
  const verdict = value === undefined ? '' : (atLeast ? value >= target : value <= target) ? 'met' : 'MISSED';
  if (verdict === 'MISSED') process.exitCode = 1;
  const floorText = floor ? `${amount(floor.value)} (${floor.of})` : '';
  const columns = [
    name.padEnd(44),
    amount(value).padStart(10),
    `target ${amount(target)}`.padEnd(15),
    verdict.padEnd(6),
    floorText && `floor ${floorText}`,
  ];
  console.log(`  ${columns.join('  ')}`.trimEnd());
  if (!process.env.BENCH_RECORD) return;
  const benchmark = `\`${basename(process.argv[1] ?? '', '.bench.ts')}\``;
  recordRow([name, amount(value), `${atLeast ? '≥' : '≤'} ${amount(target)}`, verdict, floorText, benchmark]);
}

/** By nearest rank. With no samples it is NaN, which meets no target. */
export function percentile(samples: readonly number[], percent: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1] ?? Number.NaN;
}

/** In milliseconds. */
export function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
