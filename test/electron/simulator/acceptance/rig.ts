import { setImmediate as turn } from 'node:timers/promises';
import { allCases, chooseCases } from '../../../../electron/simulator/acceptance/cases.ts';
import { runCases } from '../../../../electron/simulator/acceptance/run.ts';
import { loadXmlChecker } from '../../../../electron/station/xml-checker.ts';

export const CASES = allCases();
const checker = await loadXmlChecker();

/** Runs cases at position 17. Time passes only when a case waits, and `act` is what the person does meanwhile. */
export async function runAgainst({ port, clock }, operator, names = []) {
  const saved = [];
  const wait = async (milliseconds) => {
    await operator.act?.();
    await turn();
    await turn();
    clock.advance(milliseconds);
    await turn();
  };
  const setting = { host: '127.0.0.1', port, position: '17', clock, checker, operator, wait };
  const progress = { starting: () => undefined, record: async (outcomes) => saved.push(outcomes) };
  return { outcomes: await runCases(chooseCases(CASES, names), setting, progress), saved };
}

/** Each check that did not pass, in words. */
export const shortfalls = (outcomes) =>
  outcomes.flatMap(({ id, checks = [] }) =>
    checks
      .filter(({ mark }) => mark !== 'pass')
      .map(({ mark, expected, seen }) => `${id} ${mark}: ${expected} (${seen})`),
  );
