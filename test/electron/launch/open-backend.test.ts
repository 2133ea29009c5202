import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, it, onTestFinished } from 'vitest';
import { openBackend } from '../../../electron/launch/open-backend.ts';
import type { Places } from '../../../electron/launch/places.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const SETTINGS = JSON.stringify({
  position: '17',
  language: 'fr',
  links: [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['127.0.0.1'] }],
});

let places: Places;

beforeEach(() => {
  const folder = scratchFolder();
  places = {
    settingsFile: join(folder, 'settings.json'),
    dataDir: join(folder, 'machine'),
    personalDataDir: join(folder, 'personal'),
  };
});

async function open(launch) {
  const backend = await openBackend({ places, ...launch });
  onTestFinished(() => backend.close());
  const events = [];
  backend.subscribe((event) => events.push(event));
  return { backend, events, first: events[0] };
}

describe('with no settings', () => {
  it('an installed app shows set-up, and trains only when asked', async () => {
    const { backend, events } = await open({ startedAs: 'installed' });
    expect(events).toEqual([{ type: 'set-up', settingsFile: places.settingsFile }]);
    expect(existsSync(places.personalDataDir)).toBe(false);
    await backend.request({ type: 'start-training' });
    expect(events[1].view.mode).toBe('training');
    expect(existsSync(join(places.personalDataDir, 'training'))).toBe(true);
  });

  it("a checkout trains, in the person's own folder", async () => {
    mkdirSync(places.dataDir);
    expect((await open({ startedAs: 'checkout' })).first.view.mode).toBe('training');
    expect(existsSync(join(places.personalDataDir, 'training'))).toBe(true);
  });

  it('a checkout does not train in place of a settings file that was named', async () => {
    expect((await open({ startedAs: 'checkout', config: places.settingsFile })).first.type).toBe('set-up');
  });

  it('a service fails', async () => {
    await expect(open({ startedAs: 'service' })).rejects.toThrow(places.settingsFile);
  });
});

describe('with settings', () => {
  beforeEach(() => writeFileSync(places.settingsFile, SETTINGS));

  it.each(['service', 'installed', 'checkout'])('%s is live', async (startedAs) => {
    expect((await open({ startedAs })).first.view.mode).toBe('live');
    expect(existsSync(places.dataDir)).toBe(true);
  });

  it("training speaks the site's language, and uses the machine's folder when it can", async () => {
    mkdirSync(places.dataDir);
    const { first } = await open({ startedAs: 'installed', training: true });
    expect(first.view).toMatchObject({ mode: 'training', language: 'fr' });
    expect(existsSync(join(places.dataDir, 'training'))).toBe(true);
  });

  it.each(['installed', 'checkout'])(
    '%s shows what is wrong with them, and does not train',
    async (startedAs) => {
      writeFileSync(places.settingsFile, '{');
      expect((await open({ startedAs })).first).toMatchObject({
        type: 'set-up',
        problem: expect.stringContaining('settings.json'),
      });
    },
  );

  it('an unusable data folder is shown, and the live journal goes nowhere else', async () => {
    writeFileSync(places.dataDir, '');
    expect((await open({ startedAs: 'installed' })).first.problem).toContain(places.dataDir);
    expect(existsSync(places.personalDataDir)).toBe(false);
  });
});
