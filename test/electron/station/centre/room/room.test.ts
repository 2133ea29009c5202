import { afterAll, beforeAll, expect, it } from 'vitest';
import { MAX_NAMESAKES, WATCH_LAPSE } from '../../../../../electron/station/centre/room/watch.ts';
import { ROOM_SILENCE, tickAt } from '../../../../../shared/centre/room.ts';
import ANNOUNCEMENT from '../../../../fixtures/centre-room-v1/announcement.json' with { type: 'json' };
import ROSTER_ENTRY from '../../../../fixtures/centre-room-v1/roster-entry.json' with { type: 'json' };
import { startCentre } from '../../../../support/centre.ts';
import { joinWorkstation } from '../../../../support/joined.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { fix, phase1, wireline } from '../../../../support/messages.ts';
import { probe } from '../../../../support/monitoring.ts';
import { listenerSetting } from '../../../../support/site.ts';
import { SUPERVISOR, signIn } from '../../../../support/supervisor.ts';
import { startWorkstation } from '../../../../support/workstation.ts';

let centre: Awaited<ReturnType<typeof startCentre>>;
beforeAll(async () => {
  centre = await startCentre();
});
afterAll(() => centre?.close());

/** An ordinary workstation, with a supervisor signed in and the room open. */
async function watching(options) {
  const desk = await joinWorkstation(centre, 'desk-17', options);
  await signIn(desk);
  const read = async () => (await desk.request({ type: 'read-room' })).value;
  const rows = async (name) => (await read()).workstations.filter(({ member }) => member === name);
  // The roster is read after subscribing, so by then the server knows of the subscription.
  await expect.poll(() => rows('desk-17')).toHaveLength(1);
  return Object.assign(desk, { read, rows, row: async (name) => (await rows(name))[0] });
}

async function mockDesk(member) {
  const { nats, js } = await centre.connect(member);
  const say = (changes) =>
    nats.publish(`ali.room.${member}`, JSON.stringify({ ...ANNOUNCEMENT, ...changes }));
  return { nats, js, say };
}

it("follows a position's call from tower to fix, on that position's own clock, and keeps it when it quits", async () => {
  const viewer = await watching();
  const desk = await joinWorkstation(centre, 'desk-18', { clock: new ManualClock('2031-01-01T00:00:00Z') });
  const [ali, call] = [await desk.dial(), phase1({ position: '18' })];
  const row = () => viewer.row('desk-18');
  await ali.push(wireline({ position: '19' }));
  await ali.push(call);
  await expect.poll(row).toMatchObject({
    presence: 'live',
    position: '18',
    release: '0.0.0-test',
    links: [{ state: 'up' }, { state: 'awaited' }],
    call: { number: '9025550163', others: 0, where: { kind: 'tower', address: { streetName: 'SUMMIT' } } },
  });
  await ali.push(fix(call));
  await expect.poll(row).toMatchObject({ call: { where: { kind: 'fix', shape: { radius: 180 } } } });
  const heard = await row();
  expect(heard.call.rebid.until - tickAt(heard)).toBe(35_000);
  expect(heard.behind).toBeLessThan(20);

  await desk.stop();
  await expect.poll(row).toMatchObject({ presence: 'quit', call: { number: '9025550163' } });
  await desk.start();
  await expect.poll(() => viewer.rows('desk-18')).toMatchObject([{ presence: 'live' }]);
});

it("judges silence by the viewer's clock, lists a workstation that is off, and shows two that share a name", async () => {
  await (await mockDesk('desk-19')).js.publish('ali.roster.desk-19', JSON.stringify(ROSTER_ENTRY));
  const viewer = await watching();
  const mock = await mockDesk('desk-18');
  mock.say();
  mock.say({ journal: 'another', now: 5 });
  await expect
    .poll(() => viewer.rows('desk-18'))
    .toMatchObject([{ presence: 'live', call: ANNOUNCEMENT.call }, { presence: 'live' }]);
  await expect.poll(() => viewer.row('desk-19')).toMatchObject({ presence: 'awaited', position: '19' });

  viewer.clock.setWall('2020-01-01T00:00:00Z');
  viewer.clock.advance(ROOM_SILENCE + 1);
  mock.say({ journal: 'another', now: 6 });
  await expect
    .poll(() => viewer.rows('desk-18'))
    .toMatchObject([{ presence: 'silent', quiet: ROOM_SILENCE + 1 }, { presence: 'live' }]);
  expect(await viewer.row('desk-19')).toMatchObject({ presence: 'off' });
});

it('refuses bad announcements, reads none unless a supervisor is looking, and journals each spell of looking', async () => {
  const health = await listenerSetting();
  const viewer = await watching({ health });
  const refused = async () => JSON.parse((await probe(health, '/healthz')).text).centre.refusedMessages;
  const mock = await mockDesk('desk-18');
  const { where } = ANNOUNCEMENT.call;
  const shaped = (changes) => ({
    call: { ...ANNOUNCEMENT.call, where: { ...where, shape: { ...where.shape, ...changes } } },
  });
  const BAD = [
    { v: 2 },
    { links: 'up' },
    { position: '1'.repeat(21) },
    { release: 'x'.repeat(500_000) },
    { alarms: Array(21).fill('disk-low') },
    shaped({ centre: { latitude: 91, longitude: 0 } }),
    shaped({ radius: 1e308 }),
  ];
  const UNREADABLE = ['', 'null', '{"v":1,', Buffer.from([0xff, 0xfe])];
  const count = BAD.length + UNREADABLE.length;
  for (const bad of BAD) mock.say(bad);
  for (const bytes of UNREADABLE) mock.nats.publish('ali.room.desk-18', bytes);
  await expect.poll(refused).toBe(count);
  mock.say();
  await expect.poll(() => viewer.row('desk-18')).toMatchObject({ presence: 'live' });

  viewer.clock.advance(WATCH_LAPSE);
  mock.say({ v: 2 });
  mock.nats.publish('ali.live.desk-18', 'heard after it, and always refused');
  await expect.poll(refused).toBeGreaterThan(count);
  expect(await refused()).toBe(count + 1);
  expect(JSON.stringify(await viewer.read())).not.toContain(ANNOUNCEMENT.call.number);
  const looks = (await viewer.entries()).filter(({ act }) => act?.kind === 'view');
  expect(looks).toMatchObject(Array(2).fill({ by: SUPERVISOR, act: { subject: 'the room' } }));

  await viewer.request({ type: 'sign-out' });
  expect(await viewer.request({ type: 'read-room' })).toEqual({ ok: false, refusal: 'signed-out' });
});

it('cuts an enormous address, whether it comes from the ALI or from another workstation', async () => {
  const viewer = await watching();
  await (await viewer.dial()).push(wireline({ description: 'x'.repeat(200_000) }));
  await expect.poll(() => viewer.row('desk-17')).toMatchObject({ call: { where: { kind: 'civic' } } });
  expect(JSON.stringify(await viewer.row('desk-17')).length).toBeLessThan(2000);

  const where = { kind: 'tower', address: { streetName: 'x'.repeat(200_000) } };
  (await mockDesk('desk-18')).say({ call: { ...ANNOUNCEMENT.call, where } });
  await expect
    .poll(async () => (await viewer.row('desk-18'))?.call?.where.address.streetName)
    .toHaveLength(300);
});

it('keeps a place for the others when one member speaks as hundreds of workstations', async () => {
  const viewer = await watching();
  const [many, other] = [await mockDesk('desk-18'), await mockDesk('desk-19')];
  for (let journal = 0; journal < 600; journal++) many.say({ journal: String(journal) });
  await many.nats.flush();
  other.say();
  await expect.poll(() => viewer.row('desk-19')).toMatchObject({ presence: 'live' });
  expect(await viewer.rows('desk-18')).toHaveLength(MAX_NAMESAKES);
});

it('shows nothing while alone', async () => {
  const unjoined = await startWorkstation();
  await signIn(unjoined);
  expect((await unjoined.request({ type: 'read-room' })).value).toEqual({ kind: 'alone' });
  const viewer = await watching();
  await centre.kill();
  await expect.poll(viewer.read).toEqual({ kind: 'alone' });
  await centre.start();
  await expect.poll(viewer.read).toMatchObject({ kind: 'room' });
});
