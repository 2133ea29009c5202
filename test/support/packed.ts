/** The real package, built by electron-builder at most once a run, and only if a test asks for it. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { extractAll } from '@electron/asar';
import { ROOT } from './build.ts';

export const PACKING_TIMEOUT = 180_000;
/** Electron's marker, then the version and length of its fuse wire. */
export const FUSE_HEADER = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x08';

/** A global set-up: the folder that the run's workers share. */
export function setup() {
  const folder = mkdtempSync(join(tmpdir(), 'ali-console packed-'));
  process.env.PACKED_FOLDER = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}

/** A file with only a fuse wire, all of it unset, stands for Electron, so that nothing is downloaded. */
async function pack(folder, placeholder) {
  writeFileSync(join(placeholder, 'electron'), `${FUSE_HEADER}????????`);
  const args = [
    '--linux',
    'dir',
    '--x64',
    `-c.electronDist=${placeholder}`,
    `-c.directories.output=${folder}`,
  ];
  await promisify(execFile)(process.execPath, ['node_modules/electron-builder/cli.js', ...args], {
    cwd: ROOT,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
  });
  extractAll(join(folder, 'linux-unpacked/resources/app.asar'), join(folder, 'app'));
}

/** `installed` is what an installer would lay down, and `app` is the contents of its app.asar. */
export async function packed() {
  const folder = process.env.PACKED_FOLDER;
  const [placeholder, outcome] = [join(folder, 'electron'), join(folder, 'outcome')];
  // Only the worker that makes the folder is told its name.
  if (mkdirSync(placeholder, { recursive: true })) {
    const failure = await pack(folder, placeholder).catch((error) => `${error.message}\n${error.stdout}`);
    writeFileSync(`${outcome}.part`, failure ?? '');
    renameSync(`${outcome}.part`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(100);
  const failure = readFileSync(outcome, 'utf8');
  if (failure) throw new Error(failure);
  return { installed: join(folder, 'linux-unpacked'), app: join(folder, 'app') };
}
