import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { TestAli } from '../support/ali.ts';
import { CLI } from '../support/build.ts';
import { BOUNDARY, response, wireline } from '../support/messages.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { newSite, takePort } from '../support/site.ts';

function start(...args) {
  const child = spawn(process.execPath, [CLI, ...args]);
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const ended = once(child, 'close').then(([code]) => ({ code, ...output }));
  onTestFinished(() => {
    child.kill('SIGKILL');
    return ended;
  });
  return { child, output, ended };
}

async function serve(...args) {
  const station = start('serve', ...args);
  await expect.poll(() => station.output.stdout).toContain('\n');
  return { ...station, url: station.output.stdout.match(/http:\S+/)[0] };
}

async function expectOneLine({ ended }, cause) {
  const { code, stdout, stderr } = await ended;
  expect({ code, stdout }).toEqual({ code: 1, stdout: '' });
  expect(stderr).toMatch(/^ali-console: .+\n$/);
  expect(stderr).toContain(cause);
}

describe('ali-console', () => {
  it('prints its version and its verbs', async () => {
    expect(await start('--version').ended).toEqual({ code: 0, stdout: `${manifest.version}\n`, stderr: '' });
    expect(await start('--help').ended).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/serve.*decode.*export/s),
    });
  });

  it.each([
    [['serv'], 'Did you mean serve?'],
    [['decode'], 'file'],
    [['serve', '--http-port', '65536'], 'from 0 to 65535'],
    [['export', '--data-dir', ''], 'cannot be empty'],
    [['export', '--format', 'pdf'], 'jsonl'],
  ])('exits 2 on the usage %j', async (args, hint) => {
    expect(await start(...args).ended).toEqual({
      code: 2,
      stdout: '',
      stderr: expect.stringContaining(hint),
    });
  });

  it('ends quietly when its reader has had enough', async () => {
    const capture = join(scratchFolder(), 'capture');
    writeFileSync(capture, (response(wireline()) + BOUNDARY).repeat(1000));
    const { child, ended } = start('decode', capture);
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect(await ended).toMatchObject({ code: 0, stderr: '' });
  });
});

describe('serve', () => {
  // Windows has no way to send these to another process.
  it.skipIf(process.platform === 'win32').each(['SIGTERM', 'SIGINT'])(
    'says goodbye and exits 0 on %s, even a second one',
    async (signal) => {
      const { args, port } = await newSite();
      const { child, ended, url } = await serve(...args);
      expect((await fetch(url)).status).toBe(200);
      const ali = await TestAli.open(port);
      child.kill(signal);
      const goodbye = await ali.next('Advisory');
      child.kill(signal);
      ali.acknowledge(goodbye);
      expect(goodbye.xml).toContain('GoingOutOfService');
      expect(await ended).toMatchObject({ code: 0, stderr: '' });
    },
  );

  it('says when it is training', async () => {
    const { output } = await serve(...(await newSite()).args, '--training');
    expect(output.stdout).toContain('training mode');
  });

  it('reports a taken link port, and still serves the console', async () => {
    const site = await newSite(await takePort());
    const { output, url } = await serve(...site.args);
    await expect
      .poll(() => output.stderr)
      .toMatch(new RegExp(`^ali-console: .*${site.port}.*another program.*\n$`));
    expect((await fetch(url)).status).toBe(200);
  });

  it('fails in one line on a taken console port', async () => {
    const { port } = await takePort();
    await expectOneLine(start('serve', ...(await newSite()).args, '--http-port', `${port}`), `port ${port}`);
  });

  it('fails in one line on bad settings', async () => {
    const { args, config } = await newSite();
    writeFileSync(config, '{\n"position":\n');
    await expectOneLine(start('serve', ...args), config);
  });

  it('fails in one line on a data folder that cannot be made', async () => {
    const { args, dataDir } = await newSite();
    writeFileSync(dataDir, '');
    await expectOneLine(start('serve', ...args), dataDir);
  });
});
