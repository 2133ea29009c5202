/** What electron-builder really packs. The other desktop tests run the app from the same app.asar. */
import { spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, globSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, describe, expect, it } from 'vitest';
import { ROOT } from '../support/build.ts';
import { FUSE_HEADER, PACKING_TIMEOUT, packed } from '../support/packed.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

let app: string;
let installed: string;
beforeAll(async () => {
  ({ app, installed } = await packed());
}, PACKING_TIMEOUT);

const filesIn = (cwd, pattern) =>
  globSync(pattern, { cwd })
    .filter((path) => statSync(join(cwd, path)).isFile())
    .sort();

describe('the package', () => {
  it('holds the whole build and every schema in app.asar, and no test, source or dependency', () => {
    const files = filesIn(app, '**');
    expect(files).toEqual([...filesIn(ROOT, '{dist,schemas}/**'), 'LICENSE', 'package.json'].sort());
    expect(files.filter((path) => /\.(tsx?|map|node)$|\.test\.|node_modules/.test(path))).toEqual([]);
    expect(JSON.parse(readFileSync(join(app, 'package.json'), 'utf8')).devDependencies).toBeUndefined();
  });

  it('has its fuses set, and no update feed', () => {
    const wire = readFileSync(join(installed, 'ali-console-desktop'), 'utf8').slice(FUSE_HEADER.length);
    const [runAsNode, , nodeOptions, inspect, integrity, onlyAsar, , filePrivileges] = wire;
    expect([runAsNode, nodeOptions, inspect, filePrivileges]).toEqual(['0', '0', '0', '0']);
    expect([integrity, onlyAsar]).toEqual(['1', '1']);
    expect(existsSync(join(installed, 'resources/app-update.yml'))).toBe(false);
  });
});

describe.skipIf(process.platform === 'win32')('the installed command, with no Node on the path', () => {
  function run(args, input = '') {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'node'), '#!/bin/sh\nexit 99\n', { mode: 0o755 });
    const env = { PATH: `${cwd}:/usr/bin:/bin` };
    return spawnSync(join(installed, 'resources/bin/ali-console'), args, {
      cwd,
      env,
      input,
      encoding: 'utf8',
    });
  }

  it('decodes a capture, which takes the wasm and the schemas', () => {
    const capture = join(scratchFolder(), 'a capture.xml');
    copyFileSync(join(ROOT, 'test/fixtures/wire/wireless-phase2.xml'), capture);
    const { stdout, stderr } = run(['decode', capture]);
    expect(stderr).toBe('');
    expect(JSON.parse(stdout)).toMatchObject({ type: 'Response' });
  });

  it('reads standard input, and runs a worker', () => {
    const { status, stdout } = run(['supervisor', 'add', 'Night shift'], 'a long password\n');
    expect([status, stdout]).toEqual([0, expect.stringContaining('Night shift')]);
  });

  it('gives the exit codes of a failure and of bad usage', () => {
    expect(run(['decode', 'absent'])).toMatchObject({ status: 1, stderr: expect.stringContaining('absent') });
    expect(run(['decode']).status).toBe(2);
  });
});
