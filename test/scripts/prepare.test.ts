import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../support/build.ts';
import { scratchFolder } from '../support/scratch-folder.ts';

/** Runs the step in a copy whose set-up only prints what it was given. */
function prepare(env, { built = false } = {}) {
  const cwd = scratchFolder();
  cpSync(join(ROOT, 'scripts'), join(cwd, 'scripts'), { recursive: true });
  writeFileSync(
    join(cwd, 'scripts/bootstrap.mjs'),
    'console.log(process.argv[3], process.env.npm_package_resolved)',
  );
  if (built) {
    mkdirSync(join(cwd, 'dist/node'), { recursive: true });
    writeFileSync(join(cwd, 'dist/node/cli.js'), '');
  }
  return spawnSync(process.execPath, ['scripts/prepare.mjs'], { cwd, env, encoding: 'utf8' });
}

const PACKAGE = { npm_package_resolved: 'file:ali-console' };

describe("npm's prepare step", () => {
  it.each([
    ['pack', true],
    ['install', false],
    ['exec', false],
  ])('builds the package for npm %s, without passing on the sign to build again', (npm_command, built) => {
    expect(prepare({ ...PACKAGE, npm_command }, { built })).toMatchObject({
      status: 0,
      stdout: '',
      stderr: 'build undefined\n',
    });
  });

  it.each([
    ['a checkout installs its dependencies', { npm_command: 'ci' }],
    ['scripts are turned off', { ...PACKAGE, npm_command: 'pack', npm_config_ignore_scripts: 'true' }],
    ['npx runs a built checkout', { ...PACKAGE, npm_command: 'exec' }],
  ])('does nothing when %s', (_, env) => {
    expect(prepare(env, { built: true })).toMatchObject({ status: 0, stdout: '', stderr: '' });
  });
});
