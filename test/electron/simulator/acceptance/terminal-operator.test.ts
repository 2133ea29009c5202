import { PassThrough } from 'node:stream';
import { setImmediate as turn } from 'node:timers/promises';
import { describe, expect, it } from 'vitest';
import { TerminalOperator } from '../../../../electron/simulator/acceptance/terminal-operator.ts';

function atTerminal(isTTY) {
  const input = Object.assign(new PassThrough(), { isTTY });
  return { input, operator: new TerminalOperator(input, new PassThrough()) };
}

describe('the person at the terminal', () => {
  it('confirms nothing by typing ahead or by Enter alone', async () => {
    const { input, operator } = atTerminal(true);
    input.write('y\n');
    await turn();
    const answer = operator.ask('It shows');
    input.write('\nmaybe\n No \r\n');
    expect(await answer).toBe(false);
  });

  it('confirms with yes, and leaves a question unanswered when the input ends', async () => {
    const { input, operator } = atTerminal(true);
    const first = operator.ask('It shows');
    input.write('YES\n');
    expect(await first).toBe(true);
    const second = operator.ask('It shows');
    input.end();
    expect([await second, await operator.ask('It shows')]).toEqual([undefined, undefined]);
  });

  it('is never a pipe', async () => {
    const { input, operator } = atTerminal(false);
    const answer = operator.ask('It shows');
    input.write('yes\n');
    expect(await answer).toBeUndefined();
  });
});
