import { writeFileSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import {
  alert,
  BOUNDARY,
  fix,
  goingOutOfService,
  response,
  START,
  sessionOpen,
  wireline,
} from '../../../../support/messages.ts';
import { scratchFolder, startWorkstation } from '../../../../support/workstation.ts';

const STATUS = 'urn:nena-org:dtc:aqstcp:status:';
const ADVISORY = 'urn:nena-org:dtc:aqs:notif:advisory:';

async function connected(options, settings) {
  const workstation = await startWorkstation(settings);
  return { workstation, clock: workstation.clock, ali: await workstation.dial(options) };
}

async function answerTo(ali, version) {
  ali.send(sessionOpen({ version }));
  const { attribute } = await ali.next('SessionOpenResponse');
  return [attribute('status'), attribute('version')];
}

const entriesOf = async (workstation, wanted) =>
  (await workstation.entries()).filter(({ type }) => type === wanted);

describe('the handshake', () => {
  test.each([
    ...['1.4', '1.0', '1.12', '01.3'].map((version) => [version, version]),
    ['1.3.1', '1.3'],
    ['1', '1.4'],
    ['1.100', '1.4'],
  ])('version %s is accepted and answered with %s, which fits the schemas', async (version, answer) => {
    const { workstation, ali } = await connected({ open: false });
    expect(await answerTo(ali, version)).toEqual([`${STATUS}Ok`, answer]);
    expect(workstation.view().alarms).toEqual([]);
  });

  test('another major version gets VersionMismatch, and a second open gets RedundantSession', async () => {
    const { ali } = await connected({ open: false });
    for (const version of ['2.0', '0.1', '10.4', '11'])
      expect(await answerTo(ali, version)).toEqual([`${STATUS}VersionMismatch`, '1.4']);
    await ali.handshake();
    expect(await answerTo(ali, '1.4')).toEqual([`${STATUS}RedundantSession`, '1.4']);
    await ali.heartbeat();
  });

  test('a Response before the handshake is shown and logged, but only a session holds off the close at 30 s', async () => {
    const { workstation, clock, ali } = await connected({ open: false });
    await ali.heartbeat();
    clock.advance(29_999);
    await ali.push(wireline());
    expect(workstation.onScreen().callbackNumber).toBe('9025550142');
    await expect.poll(workstation.locations).toHaveLength(1);
    clock.advance(1);
    await ali.closed;
  });
});

describe('acknowledgement', () => {
  test('Ok has a timestamp, and the inner ID except after SessionOk', async () => {
    const { ali } = await connected();
    await ali.push(wireline(), { id: '007' });
    await ali.push(alert('TEST', { id: 'A&"é' }));
    const sent = ali.received.slice(1);
    expect(
      sent.map(({ root, attribute }) => [root, attribute('timestamp'), attribute('inResponseTo')]),
    ).toEqual([
      ['Ok', START, undefined],
      ['Ok', START, '007'],
      ['Ok', START, 'A&"é'],
    ]);
  });

  test('an Ok, a Request or a SessionOpenResponse from the ALI gets no answer and raises nothing', async () => {
    const { workstation, ali } = await connected();
    const before = ali.received.length;
    for (const root of ['Ok', 'Request', 'SessionOpenResponse']) ali.send(`<${root} ID="X1"/>`);
    await ali.heartbeat();
    expect(ali.received.slice(before).map(({ root }) => root)).toEqual(['Ok']);
    expect(workstation.view()).toMatchObject({ calls: [], notices: [], alarms: [] });
  });

  test('many messages in one write are acknowledged in order, though the ALI hangs up inside the last boundary', async () => {
    const { ali } = await connected();
    const ids = Array.from({ length: 30 }, (_, index) => `B${index}`);
    ali.socket.end(
      ids
        .map((id) => response(wireline(), { id }) + BOUNDARY)
        .join('')
        .slice(0, -5),
    );
    await ali.closed;
    expect(ali.unread('Ok').map(({ attribute }) => attribute('inResponseTo'))).toEqual(ids);
  });
});

describe('silence', () => {
  test.each([
    ['the ALI’s interval times its limit', { interval: 'PT2.5S', missedLimit: 2 }, 5000],
    ['30 s, when the ALI names no terms', { interval: undefined, missedLimit: undefined }, 30_000],
  ])(
    'the link goes out of service after %s, which only a readable message restarts',
    async (_, terms, limit) => {
      const { clock, ali } = await connected(terms);
      clock.advance(limit - 1);
      await ali.push(wireline());
      clock.advance(limit - 1);
      ali.send('<broken');
      expect((await ali.next('Advisory')).text('AdvisoryType')).toContain('UnreadableMessage');
      clock.advance(1);
      expect((await ali.next('Advisory')).text('AdvisoryType')).toBe(`${ADVISORY}GoingOutOfService`);
      await ali.closed;
      expect(ali.unread('SessionOk')).toEqual([]);
    },
  );

  test('an ALI that goes out of service is acknowledged, and its link is down at once', async () => {
    const { workstation, ali } = await connected();
    await ali.push(goingOutOfService());
    await expect.poll(() => entriesOf(workstation, 'link-down')).toMatchObject([{ cause: 'out-of-service' }]);
  });
});

describe('a message that cannot be read', () => {
  const whole = response(fix(), { id: 'U1' });

  test.each([
    ['is cut off', whole.slice(0, whole.indexOf('<ali:Agencies>')), 'Line 2'],
    ['has an unknown root', '<Greeting ID="U1"/>', 'Greeting'],
    ['has a DOCTYPE', whole.replace('\n', '<!DOCTYPE Response>'), 'DOCTYPE'],
    ['nests too deep', whole.replace('<ali:ESN>', `${'<a>'.repeat(70)}$&`), '64 deep'],
    ['is over 1 MiB', whole + ' '.repeat(1024 * 1024), '1 MiB'],
  ])(
    'one that %s is refused with the reason, journalled and announced, and its resend is shown',
    async (_, xml, why) => {
      const { workstation, ali } = await connected();
      ali.send(xml);
      const { text, attribute } = await ali.next('Advisory');
      expect([text('AdvisoryType'), attribute('inRelationTo')]).toEqual([
        `${ADVISORY}appl-x:UnreadableMessage`,
        'U1',
      ]);
      expect(text('Textual')).toContain(why);
      expect(workstation.view()).toMatchObject({ calls: [], notices: [{ kind: 'unreadable' }] });
      expect((await entriesOf(workstation, 'received')).at(-1).raw.text.slice(0, 4000)).toBe(
        xml.slice(0, 4000),
      );
      expect(ali.unread('Ok')).toEqual([]);
      await ali.push(whole);
      expect(workstation.onScreen().callbackNumber).toBe('9025550163');
      expect(await entriesOf(workstation, 'alarm')).toEqual([]);
    },
  );
});

describe('a flawed message', () => {
  test.each([
    ['invalid', response(wireline({ psapId: '12' }))],
    ['encoding', Buffer.from(response(wireline()), 'latin1')],
  ])('one flagged as %s is acknowledged and shown', async (kind, message) => {
    const { workstation, ali } = await connected();
    ali.send(message);
    await ali.next('Ok');
    expect(workstation.onScreen().reports).toMatchObject([
      { record: { customerName: 'SAMPLE & FRÈRES' }, flaws: [{ kind }] },
    ]);
  });

  test('what we send is checked against the site’s schemas, and goes out with an alarm if it fails', async () => {
    const schemas = join(scratchFolder(), 'site.xsd');
    writeFileSync(
      schemas,
      '<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="urn:nena-org:dtc:aqstcp"><element name="SessionOpenResponse"/></schema>',
    );
    const { workstation } = await connected({}, { schemas });
    await expect
      .poll(() => entriesOf(workstation, 'alarm'))
      .toMatchObject([{ alarm: { kind: 'sent-invalid', detail: expect.stringContaining('Ok') } }]);
  });
});

test('stopping in the middle of a flood hangs up once', async () => {
  const { workstation, ali } = await connected();
  const hangUps = vi.spyOn(Socket.prototype, 'destroySoon');
  onTestFinished(() => hangUps.mockRestore());
  const closing = workstation.station.close();
  await ali.next('Advisory');
  for (const message of [goingOutOfService(), ...Array.from({ length: 30 }, () => alert())])
    ali.send(message);
  await closing;
  expect(hangUps.mock.contexts.filter((socket) => socket !== ali.socket)).toHaveLength(1);
});
