import { expect, it } from 'vitest';
import { watchProblems } from '../../../electron/cli/watch-problems.ts';
import { scriptedBackend } from '../../support/scripted-backend.ts';

it('reports an alarm once, and again only after it has cleared', () => {
  const port = { kind: 'cannot-listen', link: 'bell', address: '127.0.0.1:9110', cause: 'taken' };
  const disk = { kind: 'journal-failing', cause: 'the disk is full' };
  const backend = scriptedBackend({ type: 'snapshot', view: { alarms: [port] } });
  const lines = [];
  watchProblems(backend, (line) => lines.push(line));
  for (const alarms of [undefined, [{ ...port }, disk], [], [port]]) {
    backend.emit({ type: 'patch', patch: { rest: { alarms } } });
  }
  expect(lines).toEqual([
    expect.stringContaining('9110: taken'),
    expect.stringContaining('disk is full'),
    lines[0],
  ]);
});
