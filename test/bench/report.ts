/** Prints a benchmark's figures. A floor is the worst that we accept, and a target is what we aim for. */

export interface Limits {
  readonly unit: string;
  readonly floor: number;
  /** Above the floor where more is better, and below it where less is. */
  readonly target: number;
}

const FIGURE = new Intl.NumberFormat('en', { maximumSignificantDigits: 3 });

function verdictOf(value: number, { floor, target }: Limits): string {
  const meets = (limit: number): boolean => (target > floor ? value >= limit : value <= limit);
  if (meets(target)) return 'meets target';
  return meets(floor) ? 'meets floor' : 'FAILS';
}

/** A figure that misses its floor fails the run. `undefined` is one that this system cannot measure. */
export function report(name: string, value: number | undefined, limits: Limits): void {
  const amount = (number: number): string => `${FIGURE.format(number)} ${limits.unit}`;
  const verdict = value === undefined ? 'not measured here' : verdictOf(value, limits);
  if (verdict === 'FAILS') process.exitCode = 1;
  const columns = [
    name.padEnd(46),
    (value === undefined ? '' : amount(value)).padStart(10),
    `floor ${amount(limits.floor)}`.padEnd(15),
    `target ${amount(limits.target)}`.padEnd(15),
    verdict,
  ];
  console.log(`  ${columns.join('  ')}`);
}

/** By nearest rank. With no samples it is NaN, which meets no limit. */
export function percentile(samples: readonly number[], percent: number): number {
  return samples.toSorted((a, b) => a - b)[Math.ceil((samples.length * percent) / 100) - 1] ?? Number.NaN;
}

/** In milliseconds. */
export function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
