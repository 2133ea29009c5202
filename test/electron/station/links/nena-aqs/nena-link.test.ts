import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { NenaLink } from '../../../../../electron/station/links/nena-aqs/nena-link.ts';
import { loadXmlChecker } from '../../../../../electron/station/xml-checker.ts';
import { DocumentFramer } from '../../../../../shared/aqs/document-framer.ts';
import { BOUNDARY, MAX_MESSAGE_BYTES } from '../../../../../shared/aqs/framing.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { advice, answer, CLOSED, NUMBER, OK, opened } from '../../../../support/nena-messages.ts';

const checker = await loadXmlChecker();
const until = (check) => vi.waitFor(check, { interval: 2, timeout: 3000 });
const QUERY = { id: 'Q1', kind: 'locate', number: NUMBER, position: '17' };

/** A link, and the ALI that it has dialled. With `open`, their session is open. All that the link sends must be valid. */
async function dialled({ boundary = true, open = true } = {}) {
  const clock = new ManualClock();
  const events = [];
  const alarms = [];
  const unread = [];
  const ali = { wire: '', calls: 0 };
  const server = createServer({ noDelay: true }, (socket) => {
    const framer = new DocumentFramer();
    Object.assign(ali, { socket, calls: ali.calls + 1 });
    socket.on('error', () => undefined);
    socket.on('data', (bytes) => {
      ali.wire += bytes;
      unread.push(...framer.push(bytes).map((frame) => Buffer.from(frame.bytes).toString()));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const { port } = server.address();
  let ids = 0;
  const link = new NenaLink(
    { type: 'nena-aqs', host: '127.0.0.1', port, boundary },
    {
      clock,
      checker,
      record: (event) => events.push(event),
      flushed: async () => undefined,
      newId: () => `W${++ids}`,
      setAlarm: (_, alarm) => alarm && alarms.push(alarm),
    },
  );
  onTestFinished(async () => {
    ali.socket.destroy();
    server.close();
    await link.close();
    expect(alarms).toEqual([]);
    expect(clock.pending).toBe(0);
  });
  const of = (type) => events.filter((event) => event.type === type);
  /** The very next message must be of this root. */
  async function next(root) {
    await until(() => expect(unread).not.toEqual([]));
    expect(unread[0]).toMatch(new RegExp(`^<${root}\\s`));
    return unread.shift();
  }
  const say = (text) => ali.socket.write(text);
  const ask = () => link.ask(QUERY, [of('link-up').at(-1).connection]);
  /** Waits for the link to set its next timer, and gives how many seconds pass before it dials. */
  async function redial() {
    const before = ids;
    await until(() => expect([ali.socket.destroyed, clock.pending]).toEqual([true, 1]));
    let seconds = 0;
    for (; ids === before; seconds++) clock.advance(1000);
    return seconds;
  }
  await link.start();
  await next('SessionOpenRequest');
  if (open) {
    say(opened());
    await next('SessionOk');
  }
  return { link, clock, ali, server, port, of, next, say, ask, redial };
}

test.each(['Ok', 'RedundantSession'])('%s opens the session, and a SessionOk commits it', async (status) => {
  const { say, next, of } = await dialled({ open: false });
  say(opened(status));
  await next('SessionOk');
  expect(of('link-up')).toHaveLength(1);
});

test("after VersionMismatch it offers the ALI's version, and then asks in it", async () => {
  const { say, next, ask } = await dialled({ open: false });
  say(opened('VersionMismatch', '1.2'));
  expect(await next('SessionOpenRequest')).toContain('version="1.2"');
  say(opened('Ok', '1.2'));
  await next('SessionOk');
  ask();
  expect(await next('Request')).toContain('version="1.2"');
});

test('ServiceNotReady is tried again ever later, until a session opens', async () => {
  const { say, next, redial, of, ali } = await dialled({ open: false });
  const waits = [];
  while (waits.length < 6) {
    say(opened('ServiceNotReady'));
    waits.push(await redial());
    await next('SessionOpenRequest');
  }
  expect(waits).toEqual([1, 2, 4, 8, 15, 15]);
  expect(of('link-up')).toEqual([]);
  expect(of('link-down')[0].cause).toBe('refused');
  say(opened());
  await next('SessionOk');
  ali.socket.end();
  expect(await redial()).toBe(1);
});

test("heartbeats follow the ALI's interval, and its limit of missed ones ends the session", async () => {
  const { say, next, clock, of } = await dialled();
  say(OK);
  await until(() => expect(of('received')).toHaveLength(2));
  for (let beat = 0; beat < 4; beat++) {
    clock.advance(20_000);
    await next('SessionOk');
  }
  clock.advance(19_999);
  expect(of('link-down')).toEqual([]);
  clock.advance(1);
  expect(of('link-down')).toMatchObject([{ cause: 'silent' }]);
});

test('an ALI that never answers the opening is dialled again', async () => {
  const { clock, redial, next, ali } = await dialled({ open: false });
  clock.advance(10_000);
  await redial();
  await next('SessionOpenRequest');
  expect(ali.calls).toBe(2);
});

test('an ALI that cannot be reached is journalled once, and found when it is back', async () => {
  const { server, port, ali, redial, of, next, clock } = await dialled();
  server.close();
  ali.socket.end();
  await redial();
  await until(() => expect(of('link-down').map(({ cause }) => cause)).toEqual(['closed', 'unreachable']));
  await once(server.listen(port, '127.0.0.1'), 'listening');
  clock.advance(2000);
  await next('SessionOpenRequest');
});

test('after GoingOutOfService it asks nothing new, waits for its answer, and then closes', async () => {
  const { say, next, ask, of, redial } = await dialled();
  ask();
  await next('Request');
  say(advice('GoingOutOfService'));
  await next('Ok');
  ask();
  expect(of('request-failed')).toHaveLength(1);
  say(answer({ to: 'Q1' }));
  await next('Ok');
  await next('SessionCloseRequest');
  say(CLOSED);
  await next('Ok');
  expect(of('link-down')).toMatchObject([{ cause: 'out-of-service' }]);
  expect(await redial()).toBe(1);
});

test('a query fails when no answer comes in 60 s, or when the connection is lost', async () => {
  const { ask, clock, of, ali } = await dialled();
  ask();
  clock.advance(60_000);
  ask();
  ali.socket.destroy();
  await until(() =>
    expect(of('request-failed').map(({ cause }) => cause)).toEqual(['timeout', 'unreachable']),
  );
});

test('CallComplete names the query, and quitting closes the session', async () => {
  const { link, next, say } = await dialled();
  link.complete(QUERY);
  expect(await next('Advisory')).toMatch(/inRelationTo="Q1".*CallComplete/);
  const closing = link.close();
  await next('SessionCloseRequest');
  say(CLOSED);
  await next('Ok');
  await closing;
});

test.each([true, false])('with boundary %s, pushed records are read either way', async (boundary) => {
  const { say, next, of, ali } = await dialled({ boundary });
  say(answer() + answer() + BOUNDARY);
  await next('Ok');
  expect(await next('Ok')).toContain('inResponseTo="R1"');
  expect(of('received').filter(({ news }) => news?.record.site)).toHaveLength(2);
  expect(ali.wire.includes(BOUNDARY)).toBe(boundary);
});

test.each([
  ['malformed', answer().slice(0, 500)],
  ['unknown-root', '<html/>'],
  ['doctype', '<!DOCTYPE a><a/>'],
  ['too-deep', '<a>'.repeat(70) + '</a>'.repeat(70)],
  ['too-large', `<a>${'x'.repeat(MAX_MESSAGE_BYTES)}</a>`],
])('a message refused as %s costs neither the link nor the next record', async (cause, bad) => {
  const { say, next, of } = await dialled();
  say(bad + answer());
  expect(await next('Advisory')).toContain('UnreadableMessage');
  await next('Ok');
  expect(of('received').slice(1)).toMatchObject([{ news: { cause } }, { news: { kind: 'record' } }]);
  expect(of('link-down')).toEqual([]);
});
