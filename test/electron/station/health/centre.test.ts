import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { writeBundle } from '../../../../electron/cli/doctor/bundle.ts';
import { checkJoined } from '../../../../electron/cli/doctor/check-centre.ts';
import { examine } from '../../../../electron/cli/doctor/examine.ts';
import { centreWarnings } from '../../../../electron/station/health/centre-vitals.ts';
import { centreForTest, joinWorkstation } from '../../../support/joined.ts';
import { wireline } from '../../../support/messages.ts';
import { probe } from '../../../support/monitoring.ts';
import { listenerSetting, newSite } from '../../../support/site.ts';

it('tells a monitor and the log of the centre, and stays healthy without it', async () => {
  const [centre, health] = [await centreForTest(), await listenerSetting()];
  const desk = await joinWorkstation(centre, 'desk-17', { health, logs: {} });
  const [ali] = [await desk.dial(), await desk.dial()];
  const healthz = async () => JSON.parse((await probe(health, '/healthz')).text);
  const joined = { state: 'joined', failing: [], refusedMessages: 0, unsentEntries: 0 };
  await expect.poll(healthz).toMatchObject({ ok: true, warnings: [], centre: joined });
  desk.clock.advance(10_000);

  await centre.kill();
  await ali.push(wireline());
  await expect
    .poll(healthz)
    .toMatchObject({ ok: true, warnings: ['working-alone'], centre: { state: 'unreachable' } });
  const { text } = await probe(health, '/metrics');
  for (const sample of ['healthy 1', 'centre_joined 0', 'centre_state{state="unreachable"} 1'])
    expect(text).toContain(`\nali_console_${sample}\n`);
  expect(text).toMatch(/^ali_console_centre_unsent_entries [1-9]/m);
  const manual = readFileSync(join(import.meta.dirname, '../../../../docs/health.md'), 'utf8');
  for (const [, name] of text.matchAll(/^# TYPE ali_console_(\w+)/gm))
    expect(manual).toContain(`\`${name}\``);

  desk.clock.advance(15_000);
  await desk.stop();
  const log = readFileSync(join(desk.dataDir, 'logs/ali-console.log'), 'utf8').trimEnd().split('\n');
  const told = log.map((line) => JSON.parse(line)).filter(({ event }) => event === 'centre');
  expect(told.map(({ state }) => state)).toEqual(['joined', 'unreachable']);
});

it('warns of a failing part, of refused messages and of a journal that is far behind', () => {
  const vitals = { state: 'joined', failing: ['roster'], refusedMessages: 2, unsentEntries: 200 };
  expect(centreWarnings(vitals)).toEqual(['centre-failing', 'centre-behind']);
  expect(checkJoined(vitals).map(({ status }) => status)).toEqual(['ok', 'warning', 'warning', 'warning']);
});

it('has doctor try each server, warn at most, and put no credential in the bundle', async () => {
  const centre = await centreForTest({ tls: true, provisioned: false });
  const site = await newSite();
  const settings = JSON.parse(readFileSync(site.config, 'utf8'));
  const psap = centre.psap('desk-17');
  const { password } = JSON.parse(readFileSync(psap.credentials, 'utf8'));
  const credentials = join(site.folder, 'credentials.json');
  let bundles = 0;
  async function doctor(changes) {
    writeFileSync(site.config, JSON.stringify({ ...settings, psap: { ...psap, ...changes } }));
    const examination = await examine(site.config, site.dataDir);
    const bundle = join(site.folder, `bundle-${++bundles}.json`);
    await writeBundle(bundle, site.dataDir, examination);
    expect(readFileSync(bundle, 'utf8') + JSON.stringify(examination.findings)).not.toContain(password);
    const findings = examination.findings.filter(({ check }) => check === 'centre');
    return findings.map(({ status, summary }) => `${status}: ${summary}`).join('\n');
  }

  expect(await doctor()).toMatch(/^warning: .+ stores are missing/);
  await centre.provision();
  const unused = `127.0.0.1:${(await listenerSetting()).port}`;
  expect(await doctor({ servers: [...psap.servers, unused] })).toMatch(
    /^ok: .+ admits desk-17.+\nwarning: .+ no connection can be made/,
  );
  expect(await doctor({ ca: undefined })).toMatch(/^warning: .+ TLS failed/);
  writeFileSync(credentials, JSON.stringify({ user: 'desk-18', password }));
  expect(await doctor({ credentials })).toMatch(/^warning: .+ credentials were refused/);
  writeFileSync(credentials, `{"user": "desk-17", "password": ${password}}`);
  expect(await doctor({ credentials })).toMatch(/^warning: .+ file cannot be used/);

  await joinWorkstation(centre, 'desk-17', { dataDir: site.dataDir });
  expect(await doctor()).toMatch(/^ok: .+\nok: The station has joined/);
});
