import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import packageJson from '../../package.json' with { type: 'json' };
import { ROOT } from '../support/build.ts';
import { PASSWORD, SUPERVISOR, signIn } from '../support/supervisor.ts';
import { startWorkstation } from '../support/workstation.ts';

const MAIN = join(ROOT, packageJson.bin['ali-console']);
const add = (input, ...args) =>
  spawnSync(process.execPath, [MAIN, 'supervisor', 'add', ...args], { input, encoding: 'utf8' });

test('the entry that it prints signs in, even from a password saved as UTF-16 with a line end', async () => {
  const { stdout } = add(Buffer.from(`\ufeff${PASSWORD}\r\n`, 'utf16le'), SUPERVISOR);
  expect(JSON.parse(stdout)).toEqual({ name: SUPERVISOR, hash: expect.stringMatching(/^scrypt:1:15:8:3:/) });
  await signIn(await startWorkstation({ supervisors: [JSON.parse(stdout)] }));
});

test.each([
  ['too short', 'short\n', [SUPERVISOR], 1],
  ['too long', 'x'.repeat(5000), [SUPERVISOR], 1],
  ['line break', `${PASSWORD}\n${PASSWORD}\n`, [SUPERVISOR], 1],
  ['name must be', PASSWORD, [' '], 1],
  ['too many arguments', '', [SUPERVISOR, PASSWORD], 2],
])('it says "%s" and prints no entry', (words, input, args, status) => {
  expect(add(input, ...args)).toMatchObject({ status, stdout: '', stderr: expect.stringContaining(words) });
});
