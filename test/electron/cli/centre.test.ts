import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { initCentre, provisionCentre } from '../../../electron/cli/centre.ts';
import { dial } from '../../../electron/station/centre/dial.ts';
import { fromRoot } from '../../../scripts/run.mjs';
import { makeNodeCertificates } from '../../support/centre.ts';
import { untilJoined } from '../../support/joined.ts';
import { wireline } from '../../support/messages.ts';
import { despitePortRaces, freePort, LOOPBACK, natsNode } from '../../support/nats-node.ts';
import { scratchFolder, startWorkstation } from '../../support/workstation.ts';

/** IT's folder, with a plan for one node on this machine. */
async function newCentre() {
  const [folder, port] = [scratchFolder(), await freePort()];
  const path = (name) => join(folder, name);
  const places = { listen: LOOPBACK, storeDir: path('store'), certificates: folder, storeGigabytes: 1 };
  const node = natsNode(['-c', path('nodes/127_0_0_1.conf')], { port });
  onTestFinished(() => node.kill());
  return {
    folder,
    path,
    node,
    plan: (machines) =>
      writeFileSync(
        path('plan.json'),
        JSON.stringify({ nodes: [`${LOOPBACK}:${port}`], ...places, ...machines }),
      ),
    run: (verb, ...options) =>
      promisify(execFile)(
        process.execPath,
        [fromRoot('electron/cli/main.ts'), 'centre', verb, 'plan.json', ...options],
        {
          cwd: folder,
        },
      ).then(
        ({ stdout }) => stdout,
        ({ code, stderr }) => `${code} ${stderr}`,
      ),
  };
}

test('IT sets up a centre, and then adds, rekeys and removes machines while it runs', async () => {
  const { path, node, plan, run, told } = await despitePortRaces(async () => {
    const centre = await newCentre();
    makeNodeCertificates(centre.folder);
    centre.plan({ workstations: ['DESK-17'], supervisors: ['OFFICE'] });
    const told = await centre.run('init');
    await centre.node.start();
    return { ...centre, told };
  });
  if (process.platform !== 'win32')
    for (const secret of ['keys.json', 'credentials/desk-17.json', 'nodes/127_0_0_1.conf'])
      expect(statSync(path(secret)).mode & 0o777).toBe(0o600);
  const { password } = JSON.parse(readFileSync(path('credentials/desk-17.json'), 'utf8'));
  expect(told + readFileSync(path('keys.json')) + readFileSync(path('nodes/127_0_0_1.conf'))).not.toContain(
    password,
  );

  const setting = JSON.parse(/"psap": (.*)/.exec(told)[1]);
  const psapOf = (member) => ({ ...setting, ca: path(setting.ca), credentials: path(`${member}.json`) });
  const handOut = (member) => copyFileSync(path(`credentials/${member}.json`), path(`${member}.json`));
  async function seat(position) {
    handOut(`desk-${position}`);
    const desk = await startWorkstation({ position, psap: psapOf(`desk-${position}`) });
    await untilJoined(desk);
    return desk;
  }
  const untilRefused = (desk) => expect.poll(() => desk.view().centre.cause).toBe('refused');

  await expect(provisionCentre(path('plan.json'), {})).rejects.toThrow(/^Cannot join the servers.*--ca/);
  expect(await run('provision', '--ca', 'ca.pem')).toMatch(
    /ALI_JOURNAL_desk-17: made\n.*ready, on one node/s,
  );
  const first = await seat('17');

  plan({ workstations: ['DESK-17', 'DESK-18'], supervisors: ['OFFICE'] });
  expect((await initCentre(path('plan.json'))).match(/credentials.[\w-]+\.json/g)).toEqual([
    join('credentials', 'desk-18.json'),
  ]);
  await node.reload();
  expect(await provisionCentre(path('plan.json'), { ca: path('ca.pem') })).toMatch(
    /^ALI_JOURNAL_desk-18: made\nAll/,
  );
  const second = await seat('18');
  await (await first.dial()).push(wireline({ number: '9025550142' }));
  await expect.poll(() => JSON.stringify(second.view())).toContain('9025550142');

  plan({ workstations: ['DESK-18'], supervisors: ['OFFICE'] });
  handOut('office');
  const office = await dial(psapOf('office'), '');
  onTestFinished(() => office.nats.close());
  const copied = () =>
    expect.poll(async () => (await office.jsm.streams.info('ALI_JOURNAL_desk-17')).state.messages);
  await copied().toBeGreaterThan(0);
  const catalogue = () => office.jsm.streams.info('ALI_CALLS');
  const { created } = await catalogue();
  expect(await run('provision', '--ca', 'ca.pem', '--relist')).toMatch(/^ALI_CALLS: made\nAll/);
  expect((await catalogue()).created).not.toBe(created);
  expect(await run('init', '--rekey', 'DESK-18')).toContain('Removed desk-17.');
  expect(existsSync(path('credentials/desk-17.json'))).toBe(false);
  await node.reload();
  await Promise.all([first, second].map(untilRefused));
  handOut('desk-18');
  await untilJoined(second);
  await copied().toBeGreaterThan(0);
});

test('a mistake is told in one line, and writes nothing', async () => {
  const { path, plan, run } = await newCentre();
  plan({ workstations: ['DESK-17'] });
  expect(await run('init', '--rekey', 'DESK-71')).toBe(
    '1 ali-console: "DESK-71" is not a machine of the plan.\n',
  );
  await expect(provisionCentre(path('plan.json'), {})).rejects.toThrow(
    /administrator.json: no such file.*centre init/,
  );
  expect(existsSync(path('keys.json'))).toBe(false);
});
