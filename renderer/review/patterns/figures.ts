/** Counts and shares as the charts write them. */
import type { Say } from '../../text/catalogue.ts';

export function count(say: Say, number: number): string {
  return number.toLocaleString(say.locale);
}

/** Some is never rounded to none, and nearly all never to all. */
export function share(say: Say, part: number, whole: number, decimals = 0): string {
  const least = 10 ** -(decimals + 2);
  const write = (value: number): string =>
    value.toLocaleString(say.locale, {
      style: 'percent',
      minimumFractionDigits: decimals,
      maximumFractionDigits: decimals,
    });
  const exact = whole > 0 ? part / whole : 0;
  if (exact > 0 && exact < least) return `<${write(least)}`;
  return write(exact < 1 ? Math.min(exact, 1 - least) : exact);
}

export function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}
