import { copyFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeEach, describe, expect, it } from 'vitest';
import { openBackend } from '../../../electron/launch/open-backend.ts';
import { lastGoodPath, readLastGood } from '../../../electron/station/settings/last-good.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';
import { LOOPBACK_LINK } from '../../support/workstation.ts';

let config: string;
let dataDir: string;

const save = (changes) =>
  writeFileSync(config, JSON.stringify({ position: 17, links: [LOOPBACK_LINK], ...changes }));

async function run(launch) {
  const backend = await openBackend({ config, dataDir, startedAs: 'service', ...launch });
  const events = [];
  backend.subscribe((event) => events.push(event));
  await backend.close();
  return events[0].view;
}

describe('the last good settings', () => {
  beforeEach(async () => {
    config = join(scratchFolder(), 'settings.json');
    dataDir = scratchFolder();
    save();
    await run();
  });

  it.each([
    ['Did you mean "language"', () => save({ position: 4, langauge: 'fr' })],
    ['it is empty', () => writeFileSync(config, '')],
    ['no such file', () => rmSync(config)],
    ['is not in "positions"', () => save({ position: undefined, positions: {} })],
    ['no-such-schemas', () => save({ position: 4, schemas: 'no-such-schemas' })],
  ])('run the station under an alarm that says: %s', async (fault, spoil) => {
    spoil();
    for (const startedAs of ['service', 'checkout']) {
      expect(await run({ startedAs })).toMatchObject({
        mode: 'live',
        seat: { position: '17' },
        alarms: [{ kind: 'settings-unusable', detail: expect.stringContaining(fault) }],
      });
    }
  });

  it('give way to a mended file, which becomes the copy', async () => {
    writeFileSync(config, '{');
    await run();
    save({ position: 4 });
    expect(await run()).toMatchObject({ seat: { position: '4' }, alarms: [] });
    rmSync(config);
    expect((await run()).seat.position).toBe('4');
  });

  it('never stand in for another file', async () => {
    await expect(run({ config: `${config}.other` })).rejects.toThrow('no such file');
  });

  it.each(['{"version": 1, "sett', '{"version": 2}'])(
    'leave the fault plain when the copy is %s',
    async (copy) => {
      writeFileSync(lastGoodPath(dataDir), copy);
      writeFileSync(config, '');
      await expect(run()).rejects.toThrow('it is empty');
    },
  );

  it('do not stop a station when they cannot be written', async () => {
    mkdirSync(`${lastGoodPath(dataDir)}.part`);
    save({ position: 4 });
    expect((await run()).seat.position).toBe('4');
  });

  it.skipIf(process.platform === 'win32')("are closed to accounts outside the data folder's group", () => {
    expect(statSync(lastGoodPath(dataDir)).mode & 0o027).toBe(0);
  });

  it('are read from version 1, with paths relative to the settings file', async () => {
    copyFileSync('test/fixtures/settings/last-good-1.json', lastGoodPath(dataDir));
    expect(await readLastGood(dataDir, '/etc/ali-console/settings.json')).toMatchObject({
      savedAt: '2026-06-04T19:30:00.000Z',
      settings: { position: '17', schemas: resolve('/etc/ali-console/schémas') },
    });
  });
});
