/** On Linux, every call-taker's login adds to one journal, through the ali-console group. */
import { execFileSync } from 'node:child_process';
import { globSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ROOT } from '../support/build.ts';
import { fix } from '../support/messages.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { startWorkstation } from '../support/workstation.ts';

/** The tools that need root only say what they were asked. */
function beforeInstall(root, { hasGroup }) {
  const PATH = scratchFolder();
  const tool = (name, body) => writeFileSync(join(PATH, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  for (const name of ['groupadd', 'install', 'setfacl']) tool(name, `echo ${name} "$@"`);
  tool('getent', `exit ${hasGroup ? 0 : 2}`);
  const script = join(ROOT, 'packaging/linux/before-install.sh');
  return execFileSync(script, { env: { PATH, DPKG_ROOT: root }, encoding: 'utf8' }).replaceAll(root, '');
}

describe.skipIf(process.platform === 'win32')('the data folder', () => {
  it('is given to the group by a first installation, and left alone by an upgrade', () => {
    const root = scratchFolder();
    expect(beforeInstall(root, { hasGroup: false }).trim().split('\n')).toEqual([
      'groupadd --system ali-console',
      'install -d -m 0755 /etc/ali-console',
      'install -d -m 2770 -g ali-console /var/lib/ali-console',
      'setfacl --default --modify group::rwx,other::--- /var/lib/ali-console',
    ]);
    for (const path of ['etc', 'var/lib']) mkdirSync(join(root, path, 'ali-console'), { recursive: true });
    expect(beforeInstall(root, { hasGroup: true })).toBe('');
  });

  it('gets only files that the next login can write, where its rights allow that', async () => {
    // This umask has the effect of the folder's default ACL.
    const umask = process.umask(0o007);
    onTestFinished(() => void process.umask(umask));
    const dataDir = scratchFolder();
    const workstation = await startWorkstation({ dataDir });
    await (await workstation.dial()).push(fix());
    await workstation.stop();
    const paths = globSync('**/*', { cwd: dataDir });
    expect(paths).toContainEqual(expect.stringMatching(/^journal\/./));
    expect(paths.filter((path) => (statSync(join(dataDir, path)).mode & 0o067) !== 0o060)).toEqual([]);
  });
});
