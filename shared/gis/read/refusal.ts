import type { ProblemCause } from '../layers.ts';

/** Thrown by any step of reading, to give up on the whole file. */
export class Refusal extends Error {
  override readonly cause: ProblemCause;
  readonly detail: string | undefined;

  constructor(cause: ProblemCause, detail?: string) {
    super(detail ? `${cause}: ${detail}` : cause);
    this.cause = cause;
    this.detail = detail;
  }
}

export const MIB = 2 ** 20;

export function tooLarge(limit: number): Refusal {
  return new Refusal('too-large', `> ${limit / MIB} MiB`);
}

const MOST_LISTED = 8;
const LONGEST_ITEM = 80;

/** Evidence comes from the file, so it is cut to a length that suits a notice. */
export function listed(items: Iterable<string>): string {
  const all = [...items];
  const shown = all.slice(0, MOST_LISTED).map((item) => item.slice(0, LONGEST_ITEM));
  return [...shown, ...(all.length > MOST_LISTED ? ['…'] : [])].join(', ');
}
