import { appendFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { alarmFacts } from '../../../../electron/station/health/facts.ts';
import { readSettings } from '../../../../electron/station/settings/read-settings.ts';
import { alert, fix, listing, missed, phase1, response, wireline } from '../../../support/messages.ts';
import { probe, runDoctor } from '../../../support/monitoring.ts';
import { listenerSetting, newSite } from '../../../support/site.ts';
import { SUPERVISORS, signIn } from '../../../support/supervisor.ts';
import { LOOPBACK_LINK, startWorkstation } from '../../../support/workstation.ts';

const WORDS = 'Name Street Place Call Root Tag Value Alert Reason Listed Note Phone'.split(' ');
const CALLER_DATA = [
  ...WORDS.map((word) => `Zq${word}`),
  '9025550142',
  '9025550163',
  '9025550188',
  '46.23456',
  '63.12789',
];
const TOKEN = 'ZqToken-0123456789abcdef0123456789abcdef';
const SECRETS = [TOKEN, 'ZqKey', SUPERVISORS[0].name, ...SUPERVISORS[0].hash.split(':').slice(-2)];

async function driveTraffic(workstation, telephony) {
  const ali = await workstation.dial();
  await ali.push(
    wireline({ customerName: 'ZqName', streetName: 'ZqStreet', description: 'ZqPlace', callId: 'ZqCall' }),
  );
  await ali.push(fix());
  ali.send('<ZqRoot/>');
  ali.send('<Response><ZqTag></Response>');
  ali.send(response(wireline({ customerName: 'ZqName' })).slice(0, -40));
  await ali.push(fix(phase1(), { confidence: 'ZqValue' }));
  await ali.push(alert('ZqAlert'));
  await workstation.request({ type: 'look-up', number: '9025550188', reason: 'ZqReason' });
  await ali.answer(await ali.nextRequest(), listing({ customerName: 'ZqListed' }));
  await ali.push(missed(wireline({ number: '9025550155' })));
  await workstation.request({ type: 'mark-handled', call: workstation.view().missed[0].key, note: 'ZqNote' });
  await fetch(`http://127.0.0.1:${telephony.port}/calls`, {
    method: 'POST',
    headers: { authorization: `Bearer ${TOKEN}`, 'content-type': 'application/json' },
    body: JSON.stringify({ id: 'ZqPhone', position: '17', number: '9025550142' }),
  });
  await signIn(workstation);
}

describe('what leaves the workstation', () => {
  it('holds no caller data and no secret, though the journal and the settings are full of them', async () => {
    const { folder, config, dataDir, port, args } = await newSite();
    const health = await listenerSetting();
    const telephony = { host: '127.0.0.1', port: (await listenerSetting()).port, token: TOKEN };
    const map = { basemap: `http://127.0.0.1:${health.port}/{z}/{x}/{y}.png?key=ZqKey` };
    const settings = {
      position: '17',
      links: [{ ...LOOPBACK_LINK, port }],
      health,
      telephony,
      map,
      logs: {},
      supervisors: SUPERVISORS,
    };
    writeFileSync(config, JSON.stringify(settings));
    expect(await readSettings(config)).toMatchObject({ telephony: { token: TOKEN } });
    const workstation = await startWorkstation({ dataDir, ...settings });
    await driveTraffic(workstation, telephony);
    await workstation.stop();
    for (const marker of CALLER_DATA) expect(workstation.journalText()).toContain(marker);

    appendFileSync(workstation.journalFiles()[0], '{"ZqName": "a damaged line"}\n');
    await workstation.start();
    await (await workstation.dial()).push(wireline({ customerName: 'ZqName' }));
    const bundle = join(folder, 'bundle.json');
    const [words, json] = await Promise.all([
      runDoctor(...args, '--bundle', bundle),
      runDoctor(...args, '--json'),
    ]);
    const [healthz, metrics] = [await probe(health, '/healthz'), await probe(health, '/metrics')];
    await workstation.stop();

    const outputs = [
      [words.stdout + words.stderr, 'The chain is broken'],
      [json.stdout + json.stderr, 'is running'],
      [healthz.text, 'journal-damaged'],
      [metrics.text, 'ali_console_alarms_by_kind{kind="journal-damaged"}'],
      [readFileSync(bundle, 'utf8'), '"flaws": "invalid"'],
      [readFileSync(join(dataDir, 'logs/ali-console.log'), 'utf8'), '"cause":"unknown-root"'],
    ];
    for (const [text, signOfLife] of outputs) {
      expect(text).toContain(signOfLife);
      for (const marker of [...CALLER_DATA, ...SECRETS]) expect(text).not.toContain(marker);
    }
  });

  it.each([
    { kind: 'sent-invalid', link: 'bell-aqs', detail: 'ZqName' },
    { kind: 'journal-damaged', detail: 'ZqName' },
    { kind: 'journal-failing', cause: 'ZqName' },
    { kind: 'retention-failing', cause: 'ZqName' },
    { kind: 'settings-unusable', detail: 'ZqToken' },
  ])('has only the kind of a $kind alarm that quotes something', (alarm) => {
    expect(alarmFacts(alarm)).toEqual({ kind: alarm.kind });
  });
});
