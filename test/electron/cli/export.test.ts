import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readPeriod } from '../../../shared/export/period.ts';
import { exported } from '../../support/exported.ts';
import { listing, wireline } from '../../support/messages.ts';
import { scratchFolder, startWorkstation } from '../../support/workstation.ts';

test('rows are chosen by list, position and period, and training is marked', async () => {
  const desk = await startWorkstation({ mode: 'training' });
  const ali = await desk.dial();
  await ali.push(wireline({ position: '3' }));
  await desk.request({ type: 'look-up', number: '9025550142', reason: 'Open line' });
  await ali.answer(await ali.nextRequest(), listing());
  expect((await exported(desk.dataDir, { position: '003' })).rows).toMatchObject([
    { source: 'push', training: true },
  ]);
  expect((await exported(desk.dataDir, { to: readPeriod('2026-06-01') })).rows).toEqual([]);
  expect((await exported(desk.dataDir, { list: 'reverse-ali' })).rows).toMatchObject([
    { reason: 'Open line', result: 'found', position: '17' },
  ]);
});

test('the station journals and removes each note, of version 1 too, and keeps one that it cannot read', async () => {
  const desk = await startWorkstation();
  await desk.stop();
  await exported(desk.dataDir);
  const notes = join(desk.dataDir, 'export-notes');
  cpSync(join(import.meta.dirname, '../../fixtures/export-note-1'), notes, { recursive: true });
  writeFileSync(join(notes, 'torn.json'), '{');
  await desk.start();
  await expect.poll(() => readdirSync(notes)).toEqual(['torn.json.unreadable']);
  expect((await desk.entries()).filter(({ type }) => type === 'review')).toMatchObject([
    { act: { kind: 'command-export', format: 'jsonl' } },
    { by: 'it', act: { format: 'csv' } },
    { act: { kind: 'unreadable-export-note' } },
  ]);
});

test('long work tells its progress, and a note that cannot be left is only a warning', async () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, 'export-notes'), '');
  const desk = await startWorkstation();
  await (await desk.dial()).push(wireline());
  cpSync(join(desk.dataDir, 'journal'), join(dataDir, 'journal'), { recursive: true });
  let now = 0;
  const { rows, problems } = await exported(dataDir, {}, { wall: () => 0, monotonic: () => (now += 3000) });
  expect(rows).toHaveLength(1);
  expect(problems).toMatch(/will not be journalled.*Reading the journal: \d+%/s);
});
