import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, rmSync, symlinkSync } from 'node:fs';
import { mkdir, statfs } from 'node:fs/promises';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { auditJournal } from '../../electron/station/journal/audit.ts';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { MAX_BACKLOG_BYTES } from '../../electron/station/journal/journal.ts';
import { SPACE_INTERVAL } from '../../electron/station/journal/upkeep.ts';
import { Ledger } from '../../electron/station/ledger.ts';
import { TestAli } from '../support/ali.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { wireline } from '../support/messages.ts';
import { newSite } from '../support/site.ts';
import { spawnStation } from '../support/station-process.ts';
import { scratchFolder, startWorkstation } from '../support/workstation.ts';

// A test cannot mount a disk, so the answers of a nearly full one and a read-only one are stood in for.
vi.mock('node:fs/promises', async (original) => {
  const real = await original();
  return { ...real, statfs: vi.fn(real.statfs), mkdir: vi.fn(real.mkdir) };
});

const NUMBERS = ['9025550141', '9025550142', '9025550143'];
const numbersLogged = async (desk) => (await desk.locations()).map((row) => row.callbackNumber);
const findings = async (dataDir) => (await auditJournal(journalFolder(dataDir))).findings;

async function expectRecovery(desk, mend) {
  const ali = await desk.dial();
  for (const number of NUMBERS) await ali.push(wireline({ number }));
  expect(desk.onScreen().callbackNumber).toBe(NUMBERS.at(-1));
  expect(desk.view().alarms).toMatchObject([{ kind: 'journal-failing' }]);
  mend();
  desk.clock.advance(1000);
  await expect.poll(() => desk.view().alarms).toEqual([]);
  expect(await numbersLogged(desk)).toEqual(NUMBERS);
  expect(await findings(desk.dataDir)).toEqual([]);
}

describe('a failing disk', () => {
  it.skipIf(spawnSync('prlimit', ['--version']).error).each([
    ['from the start', 0],
    ['in the middle of a line', 6000],
  ])('that is full %s loses nothing once there is room', async (_, bytes) => {
    const site = await newSite();
    const station = await spawnStation(site, ['prlimit', `--fsize=${bytes}:`]);
    const ali = await TestAli.open(site.port);
    for (const number of NUMBERS) await ali.push(wireline({ number }));
    await expect.poll(() => station.problems).toContain('largest size allowed');

    execFileSync('prlimit', [`--pid=${station.child.pid}`, '--fsize=unlimited:']);
    const last = async () => (await auditJournal(journalFolder(site.dataDir))).last.seq;
    await expect.poll(last).toBeGreaterThan(12);
    await ali.close();
    expect(await station.stop('SIGTERM')).toEqual([0, null]);
    const desk = await startWorkstation({ dataDir: site.dataDir });
    expect(await numbersLogged(desk)).toEqual(NUMBERS);
    expect(await findings(site.dataDir)).toEqual([]);
  });

  it.skipIf(!existsSync('/dev/full')).each([
    ['a full device', (path) => symlinkSync('/dev/full', path)],
    ['a pipe', (path) => execFileSync('mkfifo', [path])],
  ])("that puts %s in place of the next day's file holds up no call", async (_, obstruct) => {
    const desk = await startWorkstation({ clock: new ManualClock('2026-06-04T23:59:59.500Z') });
    await expect.poll(desk.entries).toHaveLength(1);
    const path = join(journalFolder(desk.dataDir), '2026-06-05_000000000002.ndjson');
    obstruct(path);
    desk.clock.advance(500);
    await expectRecovery(desk, () => rmSync(path));
  });

  it('that is read-only before the data folder is made does not stop the start', async () => {
    const dataDir = join(scratchFolder(), 'data');
    mkdir.mockRejectedValue(Object.assign(new Error('read-only'), { code: 'EROFS' }));
    onTestFinished(() => mkdir.mockReset());
    await expectRecovery(await startWorkstation({ dataDir }), () => mkdir.mockReset());
  });

  it('that outlasts the backlog leaves a gap entry, which an audit names', async () => {
    const dataDir = scratchFolder();
    const clock = new ManualClock();
    mkdir.mockRejectedValue(Object.assign(new Error('full'), { code: 'ENOSPC' }));
    onTestFinished(() => mkdir.mockReset());
    mkdirSync(journalFolder(dataDir));
    const ledger = await Ledger.open(dataDir, clock, { type: 'timer' });
    await ledger.journal.flushed();
    const raw = { text: 'x'.repeat(MAX_BACKLOG_BYTES / 256) };
    // Each line is a little longer than its text, so the last of these is the one that fills the backlog.
    for (let count = 0; count < 256; count++)
      ledger.record({ type: 'received', raw, news: { kind: 'alert', text: 'STORED' } });
    const dropped = ledger.record({
      type: 'received',
      raw: { text: '' },
      news: { kind: 'alert', text: 'SHOWN' },
    });
    expect(ledger.board.notices.at(-1).text).toBe('SHOWN');

    mkdir.mockReset();
    clock.advance(1000);
    await expect.poll(() => ledger.alarms).toEqual([]);
    expect(await ledger.close()).toBe(0);
    expect(await findings(dataDir)).toEqual([
      { kind: 'never-stored', seq: dropped.seq, through: dropped.seq },
    ]);
  });

  it('is warned of under 500 MB, until 600 MB are free', async () => {
    onTestFinished(() => statfs.mockReset());
    const desk = await startWorkstation();
    const alarmsAt = async (megabytes) => {
      statfs.mockClear().mockResolvedValue({ bavail: megabytes, bsize: 1e6, blocks: 9000 });
      desk.clock.advance(SPACE_INTERVAL);
      await new Promise(setImmediate);
      expect(statfs).toHaveBeenCalledWith(desk.dataDir);
      return desk.view().alarms.filter(({ kind }) => kind === 'disk-low');
    };
    expect(await alarmsAt(550)).toEqual([]);
    expect(await alarmsAt(499)).toEqual([{ kind: 'disk-low', megabytes: 500 }]);
    expect(await alarmsAt(550)).toHaveLength(1);
    expect(await alarmsAt(600)).toEqual([]);
  });
});
