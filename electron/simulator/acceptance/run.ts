/** Runs cases one after another, each on connections of its own, so that no failure spills into the next. */
import { Bench, CaseStopped, type Setting } from './bench.ts';
import type { Case } from './cases.ts';
import type { Check, Outcome } from './outcome.ts';

export interface Progress {
  starting(heading: Case, index: number): void;
  /** Every case's outcome so far: once before the first case, and then with each one that has `finished`. */
  record(outcomes: readonly Outcome[], finished?: Outcome): Promise<void>;
}

const NOBODY_THERE: Check = {
  witness: 'person',
  expected: 'Someone works the screen',
  mark: 'unconfirmed',
  seen: 'there is no terminal, and an earlier case waited in vain',
};

function beforeRunning(each: Case): Outcome {
  const { id, title, source } = each;
  return each.kind === 'not-applicable'
    ? { id, title, source, state: 'not-applicable', reason: each.reason }
    : { id, title, source, state: 'not-run' };
}

async function attempt(
  bench: Bench,
  run: (bench: Bench) => Promise<void>,
): Promise<CaseStopped['why'] | undefined> {
  try {
    await run(bench);
    return undefined;
  } catch (error) {
    if (error instanceof CaseStopped) return error.why;
    throw error;
  } finally {
    await bench.finish();
  }
}

/** It stops at a case that cannot open a session, since no later one could. */
export async function runCases(
  cases: readonly Case[],
  setting: Setting,
  progress: Progress,
): Promise<Outcome[]> {
  let outcomes = cases.map(beforeRunning);
  let stopped: CaseStopped['why'] | undefined;
  await progress.record(outcomes);
  for (const [index, each] of cases.entries()) {
    progress.starting(each, index);
    let outcome = beforeRunning(each);
    if (each.kind === 'runs') {
      const bench = new Bench(setting, index);
      if (stopped === 'nobody-there' && each.needsPress) bench.checks.push(NOBODY_THERE);
      else stopped = (await attempt(bench, each.run)) ?? stopped;
      outcome = { ...outcome, state: 'run', checks: bench.checks };
    }
    outcomes = outcomes.with(index, outcome);
    await progress.record(outcomes, outcome);
    if (stopped === 'no-session') break;
  }
  return outcomes;
}
