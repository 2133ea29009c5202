import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { writeLine } from '../../electron/station/journal/line.ts';
import { wireline } from './messages.ts';
import { SUPERVISORS, signIn } from './supervisor.ts';
import { startWorkstation } from './workstation.ts';

/** Another workstation, still running, that has taken one call. */
export async function neighbour(options = {}, number = '9025550143') {
  const desk = await startWorkstation(options);
  await (await desk.dial()).push(wireline({ number }));
  return desk;
}

/** A workstation with a supervisor signed in. Its `importFrom` and `verify` wait for the work to end. */
export async function supervisorsDesk(options = {}) {
  const desk = await startWorkstation({ supervisors: SUPERVISORS, ...options });
  await signIn(desk);
  async function finish(command) {
    expect(await desk.request(command)).toMatchObject({ ok: true });
    await expect.poll(() => desk.view().journalWork.running, { interval: 5 }).toBeUndefined();
    return desk.view().journalWork;
  }
  return Object.assign(desk, {
    importFrom: async (path) => (await finish({ type: 'import-journals', path })).outcomes,
    verify: async () => (await finish({ type: 'verify-journals', which: 'all' })).verdicts,
  });
}

/** Edits the lines of a journal's first file. */
export function editLines(dataDir, edit) {
  const path = join(dataDir, 'journal', readdirSync(join(dataDir, 'journal')).sort()[0]);
  writeFileSync(path, `${edit(readFileSync(path, 'utf8').trimEnd().split('\n')).join('\n')}\n`);
}

/** Edits each entry and computes the hashes again, so that the chain holds. */
export function rewrite(dataDir, edit) {
  let prev = '0'.repeat(64);
  editLines(dataDir, (lines) =>
    lines.map((text) => {
      const { hash, ...entry } = JSON.parse(text);
      edit(entry);
      const line = writeLine({ ...entry, prev }, {});
      prev = JSON.parse(line).hash;
      return line;
    }),
  );
}
