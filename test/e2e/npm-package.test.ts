import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { defaultPlaces } from '../../electron/launch/places.ts';
import { TestAli } from '../support/ali.ts';
import { ROOT } from '../support/build.ts';
import { centreForTest } from '../support/joined.ts';
import { response, wireline } from '../support/messages.ts';
import { NODE_20 } from '../support/oldest-node.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { newSite } from '../support/site.ts';

const run = promisify(execFile);
const NODE = NODE_20 ?? process.execPath;
const folder = mkdtempSync(join(tmpdir(), 'ali-console-'));
const installed = join(folder, 'package');
const cli = join(installed, 'dist/node/cli.js');
const read = (file) => readFileSync(join(installed, file), 'utf8');

beforeAll(async () => {
  // Through a shell, because npm is a batch file on Windows.
  const pack = `npm pack --ignore-scripts --pack-destination "${folder}"`;
  const { stdout } = await run(pack, { cwd: ROOT, shell: true });
  await run('tar', ['-xzf', stdout.trim().split('\n').at(-1)], { cwd: folder });
});
afterAll(() => rmSync(folder, { recursive: true, force: true, maxRetries: 3 }));

function start(args, env = {}) {
  const child = spawn(NODE, [cli, ...args], { cwd: folder, env: { ...process.env, NODE_PATH: '', ...env } });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  onTestFinished(() => {
    child.kill('SIGKILL');
    return ended;
  });
  async function served() {
    await expect.poll(() => output).toMatch(/http:\S+\n/);
    return { lines: output.trim().split('\n'), url: output.match(/http:\S+/)[0] };
  }
  return { ended, served };
}

describe(`the npm package, outside the checkout, on ${NODE_20 ? 'Node 20' : 'this Node'}`, () => {
  it("holds the build and the servers' examples, and installs nothing else", () => {
    const { dependencies, optionalDependencies, peerDependencies } = JSON.parse(read('package.json'));
    expect({ ...dependencies, ...optionalDependencies, ...peerDependencies }).toEqual({});
    expect(readdirSync(installed).sort()).toEqual([
      'LICENSE',
      'README.md',
      'dist',
      'examples',
      'package.json',
      'schemas',
    ]);
  });

  it('serves the page and takes a call, then exports, verifies and decodes it', async () => {
    const { args, port, dataDir, folder: site } = await newSite();
    const { url } = await start(['serve', ...args]).served();
    expect(await (await fetch(url)).text()).toContain('<script');
    const call = wireline({ number: '9025550142' });
    const ali = await TestAli.open(port);
    await ali.push(call);
    writeFileSync(join(site, 'capture'), response(call));

    const found = { code: 0, output: expect.stringContaining('9025550142') };
    expect(await start(['export', '--data-dir', dataDir, '--format', 'jsonl']).ended).toEqual(found);
    expect(await start(['decode', join(site, 'capture')]).ended).toEqual(found);
    expect(await start(['verify', '--data-dir', dataDir]).ended).toMatchObject({ code: 0 });
  });

  it("writes a centre's configuration, and provisions its server over TLS", async () => {
    const centre = await centreForTest({ tls: true, provisioned: false });
    const [plan, { servers, ca }] = [join(centre.folder, 'plan.json'), centre.psap('desk-17')];
    const example = JSON.parse(read('examples/centre/one-node/plan.json'));
    writeFileSync(plan, JSON.stringify({ ...example, nodes: servers }));
    expect(await start(['centre', 'init', plan]).ended).toMatchObject({ code: 0 });
    expect(await start(['centre', 'provision', plan, '--ca', ca]).ended).toEqual({
      code: 0,
      output: expect.stringContaining('ALI_JOURNAL_desk-01: made'),
    });
  });

  it('lists the same third-party licences as the documentation', async () => {
    await expect(read('dist/third-party-licences.md')).toMatchFileSnapshot(join(ROOT, 'docs/licences.md'));
  });

  it("holds the licence texts of the screen's, the workers' and the station's libraries, and of the font", () => {
    const notices = read('dist/third-party-licences.txt');
    for (const file of [
      'react-leaflet/LICENSE.md',
      'proj4/LICENSE.md',
      '@nats-io/transport-node/LICENSE',
      'bcryptjs/LICENSE',
      'libxml2-wasm/LICENSE.libxml2',
      '@fontsource-variable/atkinson-hyperlegible-next/LICENSE',
    ]) {
      expect(notices).toContain(readFileSync(join(ROOT, 'node_modules', file), 'utf8').trim());
    }
  });
});

// Only Linux can be without a display, and real settings on this machine would start a live station.
describe.skipIf(process.platform !== 'linux' || existsSync(defaultPlaces().settingsFile))(
  'with no arguments',
  () => {
    function installElectron(script) {
      const electron = join(folder, 'node_modules/electron');
      mkdirSync(join(electron, 'dist'), { recursive: true });
      onTestFinished(() => rmSync(electron, { recursive: true }));
      writeFileSync(join(electron, 'package.json'), '{}');
      writeFileSync(join(electron, 'path.txt'), 'electron');
      writeFileSync(join(electron, 'dist/electron'), `#!/bin/sh\n${script}\n`);
      chmodSync(join(electron, 'dist/electron'), 0o755);
    }

    it('opens the desktop app where Electron is installed beside it', async () => {
      installElectron('echo "opened $1"');
      expect(await start([], { DISPLAY: ':0' }).ended).toEqual({ code: 0, output: `opened ${installed}/\n` });
    });

    it("prints its usage, and does not train, on an installer's own Node", async () => {
      const node = join(installed, 'node');
      copyFileSync(process.execPath, node);
      onTestFinished(() => rmSync(node));
      await expect(run(node, [cli], { timeout: 30_000 })).rejects.toMatchObject({
        code: 2,
        stderr: expect.stringContaining('Usage'),
      });
    });

    it.each([
      ['There is no display', '', undefined],
      ["Electron's binary is not installed", ':0', undefined],
      ['Electron could not start', ':0', 'exit 1'],
    ])('says "%s", and trains in a browser', async (reason, DISPLAY, script) => {
      if (script) installElectron(script);
      const { lines } = await start([], {
        DISPLAY,
        WAYLAND_DISPLAY: '',
        XDG_DATA_HOME: scratchFolder(),
      }).served();
      expect(lines).toEqual([expect.stringContaining(reason), expect.stringContaining('training mode')]);
    });
  },
);
