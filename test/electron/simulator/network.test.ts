import { once } from 'node:events';
import { createServer } from 'node:net';
import { describe, expect, onTestFinished, test } from 'vitest';
import { planCall } from '../../../electron/simulator/calls.ts';
import { SimulatedNetwork } from '../../../electron/simulator/network.ts';
import { SUBSCRIBERS } from '../../../electron/simulator/places.ts';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { TRAINING_CALLS } from '../../../shared/bridge/vocabulary.ts';
import { TestAli } from '../../support/ali.ts';
import { ManualClock } from '../../support/manual-clock.ts';
import { goingOutOfService, ok, START, unreadableMessage } from '../../support/messages.ts';

const checker = await loadXmlChecker();
const status = (message) => message.text('StatusCode').split(':').at(-1);
const advice = (message) => message.text('AdvisoryType').split(':').at(-1);
const opened = (name) => `<SessionOpenResponse status="urn:nena-org:dtc:aqstcp:status:${name}"/>`;

/** The simulated network, dialling a scripted workstation. Whatever it sends in any test must be valid. */
async function dialled() {
  // TestAli frames and queues messages, which serves this end of a connection just as well.
  const ends = [];
  const server = createServer((socket) => ends.push(new TestAli(socket))).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const clock = new ManualClock();
  const network = new SimulatedNetwork({ host: '127.0.0.1', port: server.address().port, clock, checker });
  const started = network.start();
  onTestFinished(async () => {
    await network.close();
    await Promise.all(ends.map(({ closed }) => closed));
    server.close();
    expect(clock.pending).toBe(0);
    for (const { xml } of ends.flatMap(({ received }) => received)) {
      expect(checker.check(xml), xml).toEqual({ wellFormed: true, problems: [] });
    }
  });
  const connections = async (count) => {
    while (ends.length < count) await once(server, 'connection');
  };
  await connections(2);
  let turn = 0;
  const place = (kind) => {
    const plan = planCall(kind, { turn: turn++, position: '1', at: START });
    network.place(plan);
    return plan.record;
  };
  return { clock, network, ends, started, connections, place };
}

async function linked() {
  const rig = await dialled();
  for (const end of rig.ends) {
    await end.next('SessionOpenRequest');
    end.send(opened('Ok'));
    await end.next('SessionOk');
    end.send(ok());
  }
  await rig.started;
  return rig;
}

/** A round trip, after which each end has read all that the other sent before it. */
async function drained(end) {
  end.send(unreadableMessage('none', { id: 'ping' }));
  await end.next('Ok', (message) => message.attribute('inResponseTo') === 'ping');
}

async function acknowledged(end, test) {
  const response = await end.next('Response', test);
  end.acknowledge(response);
  await drained(end);
  return response;
}

/** Sends a Request, and resolves with the first Response to it. */
async function ask(end, id, type, { callbackNumber, esrd = '' }) {
  end.send(`<Request><QueryRequest ID="${id}"><QueryType>urn:nena-org:dtc:aqs:request:${type}</QueryType>
    <QueryKey><NumericKey><FirstPart>${callbackNumber}</FirstPart><SecondPart>${esrd}</SecondPart></NumericKey></QueryKey>
    <QueryProperties><CallTakerPosition>7</CallTakerPosition></QueryProperties></QueryRequest></Request>`);
  await end.next('Ok', (message) => message.attribute('inResponseTo') === id);
  return answerTo(end, id);
}

const answerTo = (end, id) => acknowledged(end, (message) => message.attribute('inResponseTo') === id);

describe('the link', () => {
  test('a quiet ALI sends SessionOk after 10 s, and any other message puts it off', async () => {
    const { clock, ends, place } = await linked();
    clock.advance(9000);
    place('wireline');
    await acknowledged(ends[0]);
    clock.advance(9999);
    await drained(ends[0]);
    expect(ends[0].unread('SessionOk')).toEqual([]);
    clock.advance(10_000);
    await drained(ends[0]);
    expect(ends[0].unread('SessionOk')).toHaveLength(1);
  });

  test('an unanswered opening brings an Alert and a farewell, then a new call 30 s later', async () => {
    const { clock, ends, connections } = await dialled();
    expect((await ends[0].next('SessionOpenRequest')).text('SessionOkInterval')).toBe('PT10S');
    await ends[1].next('SessionOpenRequest');
    clock.advance(2000);
    await ends[0].closed;
    expect(ends[0].unread('Advisory').map(advice)).toEqual(['Alert', 'GoingOutOfService']);
    clock.advance(30_000);
    await connections(4);
    expect((await ends[3].next('SessionOpenRequest')).attribute('version')).toBe('1.4');
  });

  test('a refused session is given up', async () => {
    const { network, ends, started } = await dialled();
    for (const end of ends) end.send(opened('VersionMismatch'));
    await Promise.all([started, ends[0].closed]);
    expect(network.isLinked).toBe(false);
  });

  test('a workstation that is silent for three intervals is dropped', async () => {
    const { clock, network, ends } = await linked();
    clock.advance(29_999);
    expect(network.isLinked).toBe(true);
    clock.advance(1);
    await ends[0].closed;
    expect(ends[0].unread('Advisory').map(advice)).toEqual(['GoingOutOfService']);
  });

  test('GoingOutOfService is acknowledged and returned, and the other ALI carries on', async () => {
    const { ends, place } = await linked();
    await ends[0].push(goingOutOfService());
    await ends[0].closed;
    expect(ends[0].unread('Advisory').map(advice)).toEqual(['GoingOutOfService']);
    place('wireline');
    expect(status(await ends[1].next('Response'))).toBe('Ok');
  });

  test('a dropped connection is dialled again', async () => {
    const { clock, network, ends, connections } = await linked();
    for (const end of ends) end.socket.resetAndDestroy();
    await expect.poll(() => clock.pending).toBe(2);
    expect(network.isLinked).toBe(false);
    clock.advance(30_000);
    await connections(4);
  });

  test('only an unacknowledged Response is sent again, and only once', async () => {
    const { clock, ends, place } = await linked();
    place('wireline');
    await acknowledged(ends[0]);
    const first = await ends[1].next('Response');
    clock.advance(9000);
    await Promise.all(ends.map(drained));
    expect(ends.map((end) => end.unread('Response').map(({ xml }) => xml))).toEqual([[], [first.xml]]);
  });

  test('a Response that could not be read is sent again at once, and only once', async () => {
    const { clock, ends, place } = await linked();
    place('wireline');
    const first = await ends[0].next('Response');
    await ends[0].push(unreadableMessage(first.id));
    expect((await ends[0].next('Response')).xml).toBe(first.xml);
    await ends[0].push(unreadableMessage(first.id));
    clock.advance(2000);
    await drained(ends[0]);
    expect(ends[0].unread('Response')).toEqual([]);
  });

  test.each(['<Hello/>', '<Request><QueryRequest ID="1">'])('%s is called unreadable', async (xml) => {
    const { ends } = await linked();
    ends[0].send(xml);
    expect(advice(await ends[0].next('Advisory'))).toBe('UnreadableMessage');
  });
});

describe('calls', () => {
  test.each(TRAINING_CALLS)('both ALIs push the same records for %s', async (kind) => {
    const { clock, ends, place } = await linked();
    const { callId } = place(kind);
    clock.advance(5000);
    await Promise.all(ends.map(drained));
    const [first, second] = ends.map((end) => end.unread('Response').map(({ xml }) => xml));
    expect(first[0]).toContain(callId);
    expect(second).toEqual(first);
  });

  test('a caller who hangs up is not located afterwards', async () => {
    const { clock, network, ends, place } = await linked();
    const { callId } = place('wireless');
    await acknowledged(ends[0]);
    expect([network.hangUp(callId), network.hangUp(callId)]).toEqual([true, false]);
    expect((await ends[0].next('Advisory')).text('CallId')).toBe(callId);
    clock.advance(5000);
    await drained(ends[0]);
    expect(ends[0].unread('Response')).toEqual([]);
  });
});

describe('requests', () => {
  test('a premature or incomplete rebid is refused, and so is one for an ended call', async () => {
    const { clock, network, ends, place } = await linked();
    const call = place('wireless');
    expect(status(await ask(ends[0], 'early', 'Rebid', call))).toBe('RequestRefused');
    clock.advance(4000);
    expect(status(await ask(ends[0], 'no-esrd', 'Rebid', { ...call, esrd: '' }))).toBe('RequestRefused');
    network.hangUp(call.callId);
    expect(status(await ask(ends[0], 'late', 'Rebid', call))).toBe('RequestRefused');
  });

  test('a rebid sent to both ALIs is answered by both, and one that overlaps it is refused', async () => {
    const { clock, ends, place } = await linked();
    const call = place('transferred');
    for (const end of ends) expect(status(await ask(end, 'one', 'Rebid', call))).toBe('Ok');
    expect(status(await ask(ends[1], 'two', 'Rebid', call))).toBe('RequestDuplicate');
    clock.advance(3000);
    const [first, second] = await Promise.all(ends.map((end) => answerTo(end, 'one')));
    expect([status(first), first.text('CallTakerPosition')]).toEqual(['OkMore', '7']);
    expect(Number(first.text('Latitude'))).toBeCloseTo(46.6, 1);
    expect(second.text('Latitude')).toBe(first.text('Latitude'));
  });

  test('each rebid finds the caller somewhere new, mostly in a smaller circle', async () => {
    const { clock, ends, place } = await linked();
    const call = place('transferred');
    const fixes = [await acknowledged(ends[0])];
    for (const id of 'abcdef') {
      await ask(ends[0], id, 'Rebid', call);
      clock.advance(20_000);
      fixes.push(await answerTo(ends[0], id));
    }
    expect(new Set(fixes.map((fix) => fix.text('Latitude') + fix.text('Longitude'))).size).toBe(7);
    expect(fixes.map((fix) => Number(fix.text('Uncertainty')))).toEqual([420, 130, 45, 65, 24, 12, 18]);
  });

  test('Reverse ALI finds each subscriber, and no one else', async () => {
    const { ends } = await linked();
    for (const { number, customerName } of SUBSCRIBERS) {
      await ask(ends[0], number, 'Manual', { callbackNumber: number });
      expect((await answerTo(ends[0], number)).text('CustomerName')).toBe(`*SIMULATED* ${customerName}`);
    }
    await ask(ends[0], 'handset', 'Manual', { callbackNumber: '9025550150' });
    expect(status(await answerTo(ends[0], 'handset'))).toBe('NotFound');
  });
});
