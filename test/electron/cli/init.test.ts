import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { init } from '../../../electron/cli/init.ts';
import { readSettings } from '../../../electron/station/settings/read-settings.ts';
import { scratchFolder } from '../../support/scratch-folder.ts';

const options = (given) => ({
  config: join(scratchFolder(), 'new', 'settings.json'),
  port: 9110,
  language: 'fr',
  ...given,
});
const COMPLETE = { position: '17', allow: ['192.0.2.10, 192.0.2.11', '198.51.100.0/24'] };

describe('ali-console init', () => {
  it('writes a file that is valid as written, and with its examples switched on', async () => {
    const given = options(COMPLETE);
    expect(await init(given)).not.toContain('Fill in');
    expect(await readSettings(given.config)).toMatchObject({
      position: '17',
      language: 'fr',
      links: [{ port: 9110, allow: ['192.0.2.10', '192.0.2.11', '198.51.100.0/24'] }],
    });
    writeFileSync(given.config, readFileSync(given.config, 'utf8').replace(/\/\/ (?="\w+":)/g, ''));
    expect(await readSettings(given.config)).toMatchObject({ positions: {}, lockedPreferences: {} });
  });

  it('says what to fill in, and the file is refused until then', async () => {
    const given = options();
    expect(await init(given)).toContain('Fill in "position" and "allow"');
    expect(readFileSync(given.config, 'utf8').match(/FILL IN/g)).toHaveLength(2);
    await expect(readSettings(given.config)).rejects.toThrow(/must be a position.*addresses of the ALIs/);
  });

  it('never overwrites', async () => {
    const given = options(COMPLETE);
    await init(given);
    await expect(init({ ...given, position: '4' })).rejects.toThrow('already exists');
    expect((await readSettings(given.config)).position).toBe('17');
  });

  it.each([
    [{ position: '17"' }, '--position must be a position'],
    [{ allow: ['192.0.2.300'] }, '--allow "192.0.2.300" is not an IP address'],
  ])('writes nothing for %j', async (bad, words) => {
    const given = options(bad);
    await expect(init(given)).rejects.toThrow(words);
    expect(existsSync(given.config)).toBe(false);
  });
});
