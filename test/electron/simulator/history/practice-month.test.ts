import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { DAYS, planDay } from '../../../../electron/simulator/history/month.ts';
import { startTraining } from '../../../../electron/simulator/training.ts';
import { auditJournal } from '../../../../electron/station/journal/audit.ts';
import { readEntries } from '../../../../electron/station/journal/reader.ts';
import { DAY } from '../../../../shared/time.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { signIn } from '../../../support/supervisor.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

const MAKE = { type: 'make-practice-month' };

async function train() {
  const dataDir = scratchFolder();
  const training = await startTraining({
    dataDir,
    clock: new ManualClock(),
    release: 'test',
    language: 'en',
  });
  onTestFinished(() => training.close());
  return { training, home: join(dataDir, 'training') };
}

test('a date always has the same calls, and all of them lie in the past', () => {
  const now = Date.parse('2026-06-04T12:00:00Z');
  expect(planDay(8, now + DAY)).toEqual(planDay(9, now));
  expect(planDay(DAYS - 1, now).at(-1).time).toBeLessThan(now);
});

test('the month is three sound journals, made once, beside a training call', async () => {
  const { training, home } = await train();
  expect(await training.request(MAKE)).toEqual({ ok: false, refusal: 'signed-out' });
  await signIn(training);
  expect((await training.request(MAKE)).value).toEqual({ done: 1, total: DAYS + 1 });
  expect(await training.request({ type: 'training-call', kind: 'wireline' })).toMatchObject({ ok: true });
  while ((await training.request(MAKE)).value.done <= DAYS);

  const shelf = join(home, 'imported');
  const folders = readdirSync(shelf).map((name) => join(shelf, name, 'journal'));
  expect(folders).toHaveLength(3);
  for (const folder of folders) expect((await auditJournal(folder)).findings).toEqual([]);
  const entries = await Array.fromAsync(readEntries(folders[0]));
  const kinds = new Set(
    entries.map((entry) => entry.action?.kind ?? entry.news?.record?.phase2?.kind ?? entry.type),
  );
  expect([...kinds]).toEqual(
    expect.arrayContaining([
      'fix',
      'error',
      'rebid',
      'accept',
      'discard',
      'look-up',
      'mark-handled',
      'discrepancy',
      'link-down',
      'stopped',
    ]),
  );
  expect(entries.filter(({ news }) => news?.flaws || news?.kind === 'unreadable')).toEqual([]);
  const own = await Array.fromAsync(readEntries(join(home, 'journal')));
  expect(own.filter(({ news }) => news?.kind === 'record')).toHaveLength(2);

  const written = () =>
    folders.flatMap((folder) => readdirSync(folder).map((name) => statSync(join(folder, name)).mtimeMs));
  const before = written();
  expect((await training.request(MAKE)).value).toEqual({ done: DAYS + 1, total: DAYS + 1 });
  expect(written()).toEqual(before);
}, 60_000);

test('stopping half way leaves nothing behind', async () => {
  const { training, home } = await train();
  await signIn(training);
  await training.request(MAKE);
  await training.close();
  expect(['imported', 'practice-draft'].filter((name) => existsSync(join(home, name)))).toEqual([]);
});

test('a live station refuses to make history, even for a supervisor', async () => {
  const workstation = await startWorkstation();
  await signIn(workstation);
  expect(await workstation.request(MAKE)).toEqual({ ok: false, refusal: 'wrong-mode' });
});
