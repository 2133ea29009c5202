/** A process that runs some of a room's positions: real stations, from source, with no screen. It does as `room.ts` asks. */
import assert from 'node:assert/strict';
import { dial } from '../../electron/station/centre/dial.ts';
import { subjectOf } from '../../electron/station/centre/names.ts';
import { settingsSchema } from '../../electron/station/settings/schema.ts';
import { startStation } from '../../electron/station/station.ts';
import { systemClock as clock } from '../../electron/station/system-clock.ts';

const LINKS = [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['127.0.0.1'] }];
const seats = JSON.parse(process.argv[2]);
const [bare, stations] = [new Map(), new Map()];
let arrivals = [];

/** In milliseconds, on a clock that all of a machine's processes share. */
const now = () => Number(process.hrtime.bigint()) / 1e6;

function callFrom(station, number) {
  const { calls, missed } = station.view();
  return [...calls, ...missed].findLast(({ callbackNumber }) => callbackNumber === number);
}

const SHOWS = {
  joined: (station) => station.view().centre.kind === 'joined',
  'mark-handled': (station, number) => callFrom(station, number).missed.handled,
  rebid: (station, number) => callFrom(station, number).rebids.length > 0,
};

/** Gives the moment at which the station's feed first tells of it. */
async function until(station, event, number) {
  const { promise, resolve } = Promise.withResolvers();
  const unsubscribe = station.subscribe(() => SHOWS[event](station, number) && resolve(now()));
  return promise.finally(unsubscribe);
}

const others = (all, actor) => [...all].flatMap(([position, each]) => (position === actor ? [] : [each]));

const tasks = {
  async connectBare() {
    for (const { position, psap } of seats) bare.set(position, await dial(psap, position));
  },
  async expectBare(actor) {
    const connections = others(bare, actor);
    arrivals = connections.map(({ nats }) => {
      const { promise, resolve } = Promise.withResolvers();
      nats.subscribe(subjectOf('live', '*'), { max: 1, callback: () => resolve(now()) });
      return promise;
    });
    await Promise.all(connections.map(({ nats }) => nats.flush()));
  },
  sayBare(actor) {
    const [start, connection] = [now(), bare.get(actor)];
    connection?.nats.publish(subjectOf('live', connection.member), Buffer.alloc(250));
    return connection && start;
  },
  async start() {
    await Promise.all([...bare.values()].map(({ nats }) => nats.close()));
    for (const { position, psap, dataDir } of seats) {
      const settings = settingsSchema.parse({ position, psap, links: LINKS });
      stations.set(
        position,
        await startStation({ settings, dataDir, mode: 'live', clock, release: 'bench' }),
      );
    }
    return [...stations.values()].flatMap((station) => station.ports());
  },
  expect(actor, event, number) {
    arrivals = others(stations, actor).map((station) => until(station, event, number));
  },
  async act(actor, type, number) {
    const station = stations.get(actor);
    if (!station) return undefined;
    const command = {
      type,
      call: callFrom(station, number).key,
      ...(type === 'mark-handled' && { note: 'Safe' }),
    };
    const start = now();
    const reply = await station.request(command);
    assert.ok(reply.ok, `Position ${actor} refused ${type}: ${reply.refusal}.`);
    return start;
  },
  arrivals: () => Promise.all(arrivals),
};

process.on('message', async ([task, ...args]) => process.send({ result: await tasks[task](...args) }));
process.on('disconnect', () => process.exit());
