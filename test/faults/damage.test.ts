import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { AUDIT_DELAY } from '../../electron/station/journal/upkeep.ts';
import { Ledger } from '../../electron/station/ledger.ts';
import { wireline } from '../support/messages.ts';
import { startWorkstation } from '../support/workstation.ts';

const NUMBERS = ['9025550141', '9025550142', '9025550143'];
const POSIX = process.platform !== 'win32';

const damage = ({ alarms }) => alarms.filter(({ kind }) => kind === 'journal-damaged');
const details = (desk) => damage(desk.view()).map(({ detail }) => detail);

/** A stopped station that took a call on each of three days. */
async function threeDays() {
  const desk = await startWorkstation();
  for (const [day, number] of NUMBERS.entries()) {
    desk.clock.setWall(`2026-06-0${4 + day}T20:00:00.000Z`);
    await (await desk.dial()).push(wireline({ number }));
  }
  await desk.stop();
  return desk;
}

function spoil(file, number) {
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll(number, '9025550199'));
}

describe('damage before the last checkpoint', () => {
  it('is found after the start, copied aside and left in place', async () => {
    const desk = await threeDays();
    const [oldest] = desk.journalFiles();
    spoil(oldest, NUMBERS[0]);
    const spoiled = readFileSync(oldest, 'utf8');
    await desk.start();
    expect(details(desk)).toEqual([]);
    desk.clock.advance(AUDIT_DELAY);
    await expect
      .poll(() => details(desk))
      .toEqual([expect.stringMatching(/2026-06-04.* does not match its hash/)]);
    const copy = details(desk)[0].match(/set aside in (.*)\.$/)[1];
    expect(readFileSync(join(desk.dataDir, copy), 'utf8')).toContain('9025550199');
    expect(readFileSync(oldest, 'utf8')).toBe(spoiled);
  });

  it("includes a missing day's file", async () => {
    const desk = await threeDays();
    rmSync(desk.journalFiles()[1]);
    await desk.start();
    desk.clock.advance(AUDIT_DELAY);
    await expect
      .poll(() => details(desk))
      .toEqual([expect.stringMatching(/^Entries \d+ to \d+ are missing/)]);
  });
});

describe('a start', () => {
  it('says so when every file is missing', async () => {
    const desk = await threeDays();
    for (const file of desk.journalFiles()) rmSync(file);
    await desk.start();
    expect(details(desk)).toEqual([expect.stringContaining("All of the journal's files are missing")]);
  });

  it.runIf(POSIX).each([
    ['a folder', (path) => mkdirSync(path)],
    ['a pipe that never answers', (path) => execFileSync('mkfifo', [path])],
  ])('is not stopped by %s in place of the newest file and the saved board', async (_, make) => {
    const desk = await threeDays();
    const saved = join(desk.dataDir, 'checkpoints');
    for (const path of [desk.journalFiles().at(-1), join(saved, readdirSync(saved)[0])]) {
      rmSync(path);
      make(path);
    }
    await desk.start();
    expect(details(desk)).toEqual([expect.stringMatching(/^2026-06-06.* cannot be read/)]);
    await (await desk.dial()).push(wireline({ number: '9025550150' }));
    expect(readFileSync(desk.journalFiles().at(-1), 'utf8')).toContain('9025550150');
  });

  it.runIf(POSIX)(
    'numbers on beyond a file that it may not read, so that both read in order later',
    async () => {
      const desk = await threeDays();
      const newest = desk.journalFiles().at(-1);
      rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
      // Root may read any file.
      const asRoot = process.geteuid() === 0;
      chmodSync(newest, 0);
      if (asRoot) {
        for (const folder of ['.', 'journal']) chmodSync(join(desk.dataDir, folder), 0o777);
        for (const file of desk.journalFiles().slice(0, -1)) chmodSync(file, 0o644);
        process.seteuid(65_534);
        onTestFinished(() => process.seteuid(0));
      }
      await desk.start();
      expect(details(desk)).toEqual([expect.stringContaining('cannot be read: permission denied')]);
      await (await desk.dial()).push(wireline({ number: '9025550150' }));
      if (asRoot) process.seteuid(0);
      chmodSync(newest, 0o640);
      expect((await desk.locations()).map((row) => row.callbackNumber)).toEqual([...NUMBERS, '9025550150']);
    },
  );
});

describe('an alarm about damage', () => {
  it('comes back until it is dismissed, and then only new damage alarms', async () => {
    const desk = await threeDays();
    const { dataDir, clock } = desk;
    const by = { position: '17', user: 'taker' };
    const audited = async (expected) => {
      const ledger = await Ledger.open(dataDir, clock, { type: 'timer' });
      clock.advance(AUDIT_DELAY);
      await expect
        .poll(() => damage(ledger).map(({ detail }) => detail))
        .toEqual(expected.map((words) => expect.stringContaining(words)));
      return ledger;
    };
    spoil(desk.journalFiles()[0], NUMBERS[0]);
    await (await audited(['2026-06-04'])).close();

    appendFileSync(desk.journalFiles().at(-1), '{"v":1,"se');
    const ledger = await audited(['was cut off', '2026-06-04']);
    for (const { id } of damage(ledger)) expect(ledger.dismissDamage(id, by)).toBe(true);
    expect(damage(ledger)).toEqual([]);
    expect(ledger.dismissDamage('journal', by)).toBe(false);
    await ledger.close();
    expect((await desk.entries()).filter(({ action }) => action)).toMatchObject([{ by }, { by }]);

    spoil(desk.journalFiles()[1], NUMBERS[1]);
    await (await audited(['2026-06-05'])).close();
  });
});
