import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { openBackend } from '../../../electron/launch/open-backend.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

async function openSetUp(existing) {
  const folder = scratchFolder();
  const config = join(folder, 'settings.json');
  if (existing) writeFileSync(config, existing);
  const backend = await openBackend({ startedAs: 'installed', config, dataDir: scratchFolder() });
  onTestFinished(() => backend.close());
  const answers = { type: 'set-up', position: '17', addresses: '127.0.0.1', port: '0', language: 'en' };
  return { folder, config, submit: (changes) => backend.request({ ...answers, ...changes }) };
}

describe('setting up one machine', () => {
  it.each([
    ['bad-position', { position: '' }],
    ['bad-addresses', { addresses: ' ' }],
    ['bad-addresses', { addresses: '127.0.0.1, 127.0.0.300' }],
    ['bad-port', { port: '' }],
  ])('answers %s to %j, and writes nothing', async (refusal, changes) => {
    const { config, submit } = await openSetUp();
    expect(await submit(changes)).toEqual({ ok: false, refusal });
    expect(existsSync(config)).toBe(false);
  });

  it('happens once', async () => {
    const { submit } = await openSetUp();
    expect((await submit()).ok).toBe(true);
    expect((await submit({ position: '4' })).refusal).toBe('wrong-mode');
  });

  it('never replaces a bad file, or one that has just arrived', async () => {
    expect((await (await openSetUp('{')).submit()).refusal).toBe('wrong-mode');
    const { config, submit } = await openSetUp();
    writeFileSync(config, 'from IT');
    expect((await submit()).refusal).toBe('settings-exist');
    expect(readFileSync(config, 'utf8')).toBe('from IT');
  });

  it.skipIf(process.platform === 'win32')('says when the folder needs an administrator', async () => {
    const { folder, submit } = await openSetUp();
    chmodSync(folder, 0o555);
    // Root heeds no folder's mode.
    if (process.geteuid() === 0) {
      process.seteuid('nobody');
      onTestFinished(() => process.seteuid(0));
    }
    expect((await submit()).refusal).toBe('needs-administrator');
  });
});
