/** The fixture stands for journals in the field. It is never written again: a later format gets one of its own. */
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { exported } from '../../../support/exported.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { wireline } from '../../../support/messages.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const FIXTURE = join(import.meta.dirname, '../../../fixtures/journal-v1');

function copyOfFixture(edit = (text) => text) {
  const dataDir = scratchFolder();
  cpSync(FIXTURE, dataDir, { recursive: true });
  for (const name of readdirSync(join(dataDir, 'journal'))) {
    const file = join(dataDir, 'journal', name);
    writeFileSync(file, edit(readFileSync(file, 'utf8')));
  }
  return dataDir;
}

const openFixture = () =>
  startWorkstation({ dataDir: copyOfFixture(), clock: new ManualClock('2026-06-05T00:05:00.000Z') });

describe('a version 1 journal', () => {
  it('opens whole, with its live call and its decisions', async () => {
    const desk = await openFixture();
    expect(desk.view().alarms).toEqual([]);
    expect(desk.onScreen().callbackNumber).toBe('9025550163');
    expect(desk.onScreen().reports.map(({ decision }) => decision)).toEqual([
      'shown',
      'shown',
      'discarded',
      'accepted',
    ]);
    await desk.stop();
    expect(await desk.entries()).toHaveLength(desk.journalText().trimEnd().split('\n').length);
  });

  it('exports each location once, oldest first, and never a tower as the caller', async () => {
    const { rows, problems } = await exported(copyOfFixture());
    expect(problems).toBe('');
    expect(rows).toMatchObject([
      {
        kind: 'civic',
        callId: '02902555014200120017',
        customerName: 'SAMPLE & FRÈRES',
        receivedAt: '2026-06-04T23:59:00.000Z',
      },
      {
        kind: 'tower',
        callbackNumber: '9025550163',
        latitude: null,
        address: null,
        towerAddress: expect.stringContaining('SUMMIT'),
      },
      { kind: 'fix', decision: 'shown', latitude: 46.23456, longitude: -63.12789, uncertainty: 180 },
      { kind: 'fix', decision: 'discarded', latitude: 46.24001 },
      { kind: 'fix', decision: 'accepted', latitude: 46.23502, uncertainty: 12 },
    ]);
  });
});

describe('export', () => {
  it('includes the newest call of a running station', async () => {
    const desk = await openFixture();
    await (await desk.dial()).push(wireline({ number: '9025550143' }));
    expect((await exported(desk.dataDir)).rows.at(-1).callbackNumber).toBe('9025550143');
  });

  it.each([
    [
      'altered',
      (text) => text.replaceAll('46.24001', '47.24001'),
      /does not match its hash, and is left out/,
    ],
    ['removed', (text) => text.replace(/^.*46\.24001.*\n/m, ''), /Entry \d+ is missing/],
  ])('says that a line was %s, and prints the rest', async (_, edit, problem) => {
    const { rows, problems } = await exported(copyOfFixture(edit));
    expect(problems).toMatch(problem);
    expect(rows.map(({ latitude }) => latitude)).toEqual([null, null, 46.23456, 46.23502]);
  });

  it('passes over a line that is still being written', async () => {
    expect(await exported(copyOfFixture((text) => `${text}{"v":1,`))).toEqual(
      await exported(copyOfFixture()),
    );
  });

  it('fails in plain words on a folder with no journal, or a file that it cannot read', async () => {
    await expect(exported(scratchFolder())).rejects.toThrow(/^Cannot read a journal in .*no such file/);
    const dataDir = copyOfFixture();
    mkdirSync(join(dataDir, 'journal', '2026-06-06_000000000900.ndjson'));
    await expect(exported(dataDir)).rejects.toThrow(/^Cannot read a journal in .*it is a folder/);
  });
});
