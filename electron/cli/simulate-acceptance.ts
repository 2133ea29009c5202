import { rename, rm, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { RELEASE } from '../launch/release.ts';
import { allCases, chooseCases } from '../simulator/acceptance/cases.ts';
import {
  type Outcome,
  overallResult,
  tally,
  VERDICT_WORDS,
  verdictOf,
} from '../simulator/acceptance/outcome.ts';
import { reportHtml } from '../simulator/acceptance/report.ts';
import { runCases } from '../simulator/acceptance/run.ts';
import { TerminalOperator } from '../simulator/acceptance/terminal-operator.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { systemClock as clock } from '../station/system-clock.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import type { Target } from './simulate-verbs.ts';

export interface AcceptanceOptions {
  readonly to: Target;
  readonly position: string;
  readonly case?: readonly string[];
  readonly report?: string;
}

/** By renaming, so that a run that is cut off at any moment leaves a whole report. */
async function save(file: string, html: string): Promise<void> {
  const draft = `${file}.${process.pid}.part`;
  try {
    await writeFile(draft, html);
    await rename(draft, file);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw new PlainError(`Cannot write the report ${file}: ${causeOf(error)}. Name another with --report.`);
  }
}

function printOutcome(outcome: Outcome): void {
  const notes = outcome.state === 'not-applicable' ? [outcome.reason] : [];
  for (const { mark, expected, seen } of outcome.state === 'run' ? outcome.checks : []) {
    if (mark !== 'pass') notes.push(`${VERDICT_WORDS[mark]}: ${expected}${seen ? ` (${seen})` : ''}`);
  }
  // What was seen may quote the workstation, which must not be able to steer the terminal.
  for (const note of notes) console.log(`    ${note.replace(/\p{Cc}+/gu, ' ')}`);
  console.log(`  ${outcome.id}: ${VERDICT_WORDS[verdictOf(outcome)]}`);
}

/** Resolves with the exit code: 0 only when every chosen case that applies has passed. */
export async function simulateAcceptance({ to, position, ...options }: AcceptanceOptions): Promise<number> {
  const all = allCases();
  const cases = chooseCases(all, options.case ?? []);
  const now = (): string => new Date(clock.wall()).toISOString();
  const startedAt = now();
  const file = resolve(options.report ?? `acceptance-${startedAt.slice(0, 19).replaceAll(':', '')}Z.html`);
  const workstation = `${to.host.includes(':') ? `[${to.host}]` : to.host}:${to.port}`;
  const heading = { workstation, position, release: RELEASE, startedAt, available: all.length };
  const checker = await loadXmlChecker();
  const operator = new TerminalOperator(process.stdin, process.stdout);
  console.log(`Testing position ${position} at ${workstation}. The report is ${file}`);
  if (!operator.canAnswer)
    console.log('There is no terminal, so whatever only the screen shows will stay unconfirmed.');
  const outcomes = await runCases(
    cases,
    { ...to, position, clock, checker, operator, wait },
    {
      starting: ({ id, title }, index) => console.log(`\n[${index + 1}/${cases.length}] ${id} ${title}`),
      record: async (outcomes, finished) => {
        if (finished) printOutcome(finished);
        await save(file, reportHtml({ ...heading, updatedAt: now(), outcomes }));
      },
    },
  ).finally(() => operator.close());
  const result = overallResult(outcomes);
  if (outcomes.some(({ state }) => state === 'not-run'))
    console.log(
      '\nNo session would open. Check that the workstation is running, and that its "allow" has this machine.',
    );
  console.log(`\n${result}: ${tally(outcomes)}. The report is ${file}`);
  return result === 'Pass' ? 0 : 1;
}
