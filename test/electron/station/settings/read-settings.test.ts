import { readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readSettings } from '../../../../electron/station/settings/read-settings.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

const LINK = { type: 'bell-aqs', allow: ['192.0.2.10'] };
const settings = (changes) => JSON.stringify({ position: '17', links: [LINK], ...changes }, null, 2);
const link = (changes) => settings({ links: [{ ...LINK, ...changes }] });

function saved(content) {
  const file = join(scratchFolder(), 'settings.json');
  writeFileSync(file, content);
  return file;
}

describe('reading settings', () => {
  it('fills in the defaults', async () => {
    expect(await readSettings(saved(settings()))).toEqual({
      position: '17',
      alsoShow: [],
      language: 'en',
      links: [{ ...LINK, host: '0.0.0.0', port: 9110 }],
    });
  });

  it('accepts the example in the manual', async () => {
    const [, example] = readFileSync('docs/settings.md', 'utf8').match(/```json\n(.*?)```/s);
    expect(await readSettings(saved(example))).toMatchObject(JSON.parse(example));
  });

  const accented = settings({ schemas: 'schémas' });
  it.each([
    ['UTF-8', accented],
    ['a BOM and CRLF', `\ufeff${accented.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${accented}`, 'utf16le')],
    ['big-endian UTF-16 with no BOM', Buffer.from(accented, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(accented, 'latin1')],
    ['comments and a trailing comma', `// Desk 17\n${accented.replace(/\n}$/, ', /* end */}')}`],
  ])('finds a path beside a file saved with %s', async (_, content) => {
    const file = saved(content);
    expect((await readSettings(file)).schemas).toBe(join(dirname(file), 'schémas'));
  });

  it('takes numbers with or without quotes, and words in any case', async () => {
    const links = [{ type: 'Bell-AQS', port: '9111', allow: [' 192.0.2.0/24 '] }];
    expect(await readSettings(saved(settings({ position: 17, language: 'FR', links })))).toMatchObject({
      position: '17',
      language: 'fr',
      links: [{ type: 'bell-aqs', port: 9111, allow: ['192.0.2.0/24'] }],
    });
  });

  it.each(
    [
      ['', 'it is empty'],
      ['[]', 'must be a JSON object'],
      ['{\n"position": "17"\n"links": []}', 'line 3, column 1: comma expected'],
      ['['.repeat(100_000), 'nested too deeply'],
      ['{"schemas": "C:\\xsd"}', 'write each \\ as \\\\'],
      [settings({ schemas: 'C:\temp' }), 'has a single \\ in its path'],
      [settings({ schemas: ' ' }), 'a folder of XSD files, or of a root XSD file'],
      [settings({ schemas: true }), 'a folder of XSD files, or of a root XSD file'],
      [settings({ position: undefined }), '"position" is missing'],
      [settings({ position: '17, 18' }), '"position" (line 2, column 15) must be a position'],
      [settings({ langauge: 'fr' }), 'is not a setting'],
      [settings().replace('{', '{"position": "4",'), '"position" (line 2, column 3) is set twice'],
      [settings().replace('"type"', '"allow": [], "type"'), 'is set twice'],
      [settings({ links: [] }), 'must list at least one link'],
      [settings({ links: ['bell-aqs'] }), 'must be a link in braces'],
      [settings({ links: [LINK, LINK] }), 'uses port 9110 again'],
      [link({ allow: undefined }), '"links[0].allow" is missing'],
      [link({ allow: ['192.0.2.0/33'] }), 'must be an IP address or a CIDR range'],
      [link({ allow: [10] }), 'must be an IP address or a CIDR range'],
      [link({ port: 65_536 }), 'from 0 to 65535'],
      [link({ host: '0.0.0.0:9110' }), 'with no port'],
      [link({ host: '192.0.2.300' }), 'must be an address of this machine'],
    ].map(([content, problem]) => [problem, content]),
  )('refuses in one line that says: %s', async (problem, content) => {
    const file = saved(content);
    const error = await readSettings(file).catch((thrown) => thrown);
    expect(error.name).toBe('PlainError');
    expect(error.message).toContain(problem);
    expect(error.message).toContain(file);
    expect(error.message).not.toContain('\n');
  });

  it('refuses a file past the limit', async () => {
    const file = saved('');
    truncateSync(file, 8 * 1024 * 1024);
    await expect(readSettings(file)).rejects.toThrow('larger than 1 MiB');
  });

  it('names a path that is missing or is a folder', async () => {
    await expect(readSettings(join(scratchFolder(), 'none.json'))).rejects.toThrow('no such file');
    await expect(readSettings(scratchFolder())).rejects.toThrow('it is a folder');
  });
});
