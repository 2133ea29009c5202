import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { claimDataFolder } from '../../../electron/station/data-folder.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

describe('the data folder', () => {
  it('is made when it is missing, with nothing left in it', async () => {
    const folder = join(scratchFolder(), 'site', 'données');
    onTestFinished(await claimDataFolder(folder));
    expect(readdirSync(folder, { recursive: true })).toEqual(['journal']);
  });

  it('is held by one station at a time, however its path is spelled', async () => {
    const folder = scratchFolder();
    const release = await claimDataFolder(folder);
    await expect(claimDataFolder(`${folder}/journal/..`)).rejects.toThrow(
      `Another station (process ${process.pid},`,
    );
    release();
    onTestFinished(await claimDataFolder(folder));
  });

  it('is refused with the cause and the cure when it cannot be made', async () => {
    const file = join(scratchFolder(), 'file');
    writeFileSync(file, '');
    await expect(claimDataFolder(file)).rejects.toThrow(/^Cannot write to .*a file.*name another folder\.$/);
  });
});
