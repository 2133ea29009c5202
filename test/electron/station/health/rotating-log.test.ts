import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { MAX_QUEUED_LINES, RotatingLog } from '../../../../electron/station/health/rotating-log.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

const contents = (folder) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

describe('a rotating log', () => {
  it('keeps the newest lines within its limits, and touches no other file', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'ali-console.9.log'), 'from a higher limit');
    writeFileSync(join(folder, 'notes.txt'), 'mine');
    const log = new RotatingLog(folder, { fileBytes: 8, files: 3 });
    for (const letter of 'abcdefghi') log.add(`é${letter}`);
    const clock = new ManualClock();
    await log.close(clock);
    expect(contents(folder)).toEqual({
      'ali-console.log': 'éi\n',
      'ali-console.1.log': 'ég\néh\n',
      'ali-console.2.log': 'ée\néf\n',
      'notes.txt': 'mine',
    });
    expect([log.lost, clock.pending]).toEqual([0, 0]);
  });

  it('counts what it cannot write, and carries on once it can', async () => {
    const folder = join(scratchFolder(), 'logs');
    writeFileSync(folder, '');
    const log = new RotatingLog(folder, { fileBytes: 100, files: 1 });
    log.add('lost');
    await log.close(new ManualClock());
    rmSync(folder);
    log.add('kept');
    await log.close(new ManualClock());
    expect([log.lost, contents(folder)]).toEqual([1, { 'ali-console.log': 'kept\n' }]);
  });

  // Root may write to any file.
  it.skipIf(process.getuid?.() === 0)('begins a new file when the last is not its own to write', async () => {
    const folder = scratchFolder();
    writeFileSync(join(folder, 'ali-console.log'), 'theirs\n', { mode: 0o444 });
    const log = new RotatingLog(folder, { fileBytes: 100, files: 2 });
    log.add('mine');
    await log.close(new ManualClock());
    expect(contents(folder)).toEqual({ 'ali-console.log': 'mine\n', 'ali-console.1.log': 'theirs\n' });
  });

  it('holds only so many lines for the disk', async () => {
    const log = new RotatingLog(scratchFolder(), { fileBytes: 1e6, files: 1 });
    for (let count = 0; count < MAX_QUEUED_LINES + 7; count++) log.add('line');
    await log.close(new ManualClock());
    expect(log.lost).toBe(7);
  });
});
