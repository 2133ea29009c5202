/** What an acceptance run finds, and how the findings add up. */

/** `unconfirmed` is whatever needed a person and got no answer. It never counts as a pass. */
export type Mark = 'pass' | 'fail' | 'unconfirmed';

export type Verdict = Mark | 'not-applicable' | 'not-run';

export interface Check {
  readonly witness: 'wire' | 'person';
  readonly expected: string;
  readonly mark: Mark;
  readonly seen?: string | undefined;
}

export interface CaseHeading {
  readonly id: string;
  readonly title: string;
  /** The standard and section that the case comes from. */
  readonly source: string;
}

export type Outcome = CaseHeading &
  (
    | { readonly state: 'not-run' }
    | { readonly state: 'not-applicable'; readonly reason: string }
    | { readonly state: 'run'; readonly checks: readonly Check[] }
  );

export const VERDICT_WORDS: Readonly<Record<Verdict, string>> = {
  pass: 'Pass',
  fail: 'Fail',
  unconfirmed: 'Unconfirmed',
  'not-applicable': 'Not applicable',
  'not-run': 'Not run',
};

export function verdictOf(outcome: Outcome): Verdict {
  if (outcome.state !== 'run') return outcome.state;
  const marks = outcome.checks.map(({ mark }) => mark);
  if (marks.includes('fail')) return 'fail';
  return marks.length > 0 && marks.every((mark) => mark === 'pass') ? 'pass' : 'unconfirmed';
}

/** A run in which nothing applied has shown nothing, and so has not passed. */
export function overallResult(outcomes: readonly Outcome[]): 'Pass' | 'Fail' | 'Incomplete' {
  const verdicts = outcomes.map(verdictOf).filter((verdict) => verdict !== 'not-applicable');
  if (verdicts.includes('fail')) return 'Fail';
  return verdicts.length > 0 && verdicts.every((verdict) => verdict === 'pass') ? 'Pass' : 'Incomplete';
}

/** Such as `40 pass, 1 fail`. */
export function tally(outcomes: readonly Outcome[]): string {
  const groups = Object.groupBy(outcomes, verdictOf);
  return Object.entries(VERDICT_WORDS)
    .flatMap(([verdict, words]) => {
      const count = groups[verdict as Verdict]?.length;
      return count ? `${count} ${words.toLowerCase()}` : [];
    })
    .join(', ');
}
