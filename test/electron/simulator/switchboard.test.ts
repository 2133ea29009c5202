import { expect, onTestFinished, test } from 'vitest';
import { commentOn } from '../../../electron/simulator/commentary.ts';
import { SimulatedNetwork } from '../../../electron/simulator/network.ts';
import { Switchboard } from '../../../electron/simulator/switchboard.ts';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { isSimulated, presentCall } from '../../../shared/calls/present.ts';
import { exportedLocation } from '../../../shared/export/locations.ts';
import { ManualClock } from '../../support/manual-clock.ts';
import { fix, phase1, wireline } from '../../support/messages.ts';
import { listenerSetting } from '../../support/site.ts';
import { startWorkstation } from '../../support/workstation.ts';
import { dialFeed } from '../station/cad/reading.ts';

const checker = await loadXmlChecker();
const until = (read) => expect.poll(read, { interval: 5 });

/** Live workstations, dialled by one simulated network. */
async function dialled(...settings) {
  const clock = new ManualClock();
  const desks = await Promise.all(settings.map((each) => startWorkstation({ clock, ...each })));
  const workstations = desks.map(({ port }) => ({ host: '127.0.0.1', port }));
  const network = new SimulatedNetwork({ workstations, clock, checker });
  const events = [];
  network.observe((event) => events.push(event));
  onTestFinished(() => network.close());
  await network.start();
  const seen = (kind) => events.filter((event) => event.kind === kind);
  return { clock, desks, network, seen, switchboard: new Switchboard(network, clock, '17') };
}

test('a live station marks a test call in its journal, export and CAD feed, and not the real call after it', async () => {
  const cad = await listenerSetting();
  const {
    desks: [desk],
    switchboard,
    seen,
  } = await dialled({ cad });
  const feed = await dialFeed(cad);
  await feed.next();
  switchboard.obey(' Wireline ');
  expect(await feed.next()).toMatchObject({
    simulated: true,
    customerName: expect.stringMatching(/^\*SIMULATED\* \w/),
  });
  await until(() => seen('acknowledged')).toHaveLength(2);

  // The same number, CallId, position and answer time would otherwise be one call.
  const { callId, callbackNumber, answeredAt } = presentCall(desk.onScreen()).record;
  await (await desk.dial()).push(
    wireline({ callId, number: callbackNumber, answeredAt, customerName: 'SIMULATED INC' }),
  );
  expect(await feed.next()).toMatchObject({
    callbackNumber,
    simulated: false,
    customerName: 'SIMULATED INC',
  });
  expect(desk.view().calls.map(isSimulated).sort()).toEqual([false, true]);
  expect((await desk.locations()).map((row) => exportedLocation(row, {}).simulated)).toEqual([true, false]);
});

test('a record with no body is marked too, and a missed call is still missed', async () => {
  const {
    desks: [desk],
    switchboard,
  } = await dialled({});
  switchboard.obey('ani-failure');
  switchboard.obey('missed');
  await until(() => [...desk.view().calls, ...desk.view().missed].map(isSimulated)).toEqual([true, true]);
  expect(desk.view().missed).toHaveLength(1);
});

test('a simulated fix never answers the rebid of a real call', async () => {
  const desk = await startWorkstation();
  const ali = await desk.dial({ missedLimit: 100 });
  const call = phase1();
  await ali.push(fix(call));
  for (let second = 0; second < 35; second += 7) {
    desk.clock.advance(7000);
    await ali.push(call);
  }
  await desk.request({ type: 'rebid', call: desk.onScreen().key });
  const request = await ali.nextRequest();
  await ali.answer(request, fix(call, { statusMessage: '*** SIMULATED CALL - DO NOT DISPATCH ***' }));
  expect(desk.onScreen().preview).toBeUndefined();
  await ali.answer(request, fix(call, { latitude: '46.24' }));
  expect(desk.onScreen().preview).toBeDefined();
});

test('a call is transferred between two workstations with its fix, rebid there, and ended on both', async () => {
  const { clock, desks, switchboard, seen } = await dialled({}, { position: '18' });
  switchboard.obey('transferred');
  await until(() => desks.map((desk) => desk.view().calls[0]?.held)).toEqual([true, false]);
  clock.advance(1000);
  switchboard.obey('transfer 18');
  await until(() => desks.map((desk) => desk.view().calls.map(({ held }) => held))).toEqual([
    [false],
    [true],
  ]);
  for (let second = 0; second < 36; second += 12) {
    const heard = seen('received').length;
    clock.advance(12_000);
    await until(() => seen('received').length).toBeGreaterThanOrEqual(heard + 4);
  }
  expect(await desks[1].request({ type: 'rebid', call: desks[1].onScreen().key })).toEqual({ ok: true });
  await until(() => seen('request').map(({ verdict }) => verdict)).toEqual(['accepted', 'twin']);
  expect(commentOn(seen('request')[0])).toMatch(/Rebid request for \d{10}, 36.0 s after Phase II: accepted/);
  switchboard.obey('hang-up');
  await until(() => desks.map((desk) => desk.view().calls[0].ended?.by)).toEqual(['network', 'network']);
});

test('a faulty ALI sends nothing and does not redial, until it is restored', async () => {
  const { clock, network, switchboard, seen } = await dialled({});
  switchboard.obey('drop a');
  switchboard.obey('silence B');
  const sent = seen('sent').length;
  clock.advance(120_000);
  expect(switchboard.obey('wireless')).toBe('No link is up, so nothing was sent.');
  expect([seen('sent').length, seen('dialling').length]).toEqual([sent, 2]);
  switchboard.obey('restore');
  await until(() => seen('open')).toHaveLength(4);
  expect(network.isLinked).toBe(true);
});

test('a mistyped command says what is wrong, and sends nothing', async () => {
  const { switchboard, seen } = await dialled({});
  const typed = ['dial', 'wireless x', 'wireless 1 2', 'drop c', 'transfer', 'transfer 2', 'hang-up'];
  expect(typed.map((line) => switchboard.obey(line).split(/[.,]/)[0])).toEqual([
    'That is no command',
    'Give a position of up to four digits',
    'That is too many words',
    'The ALIs are A and B',
    'Give a position of up to four digits',
    'No call is live',
    'No call is live',
  ]);
  expect(seen('response')).toEqual([]);
});
