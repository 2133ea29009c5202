/** A room of positions on a real server: how fast news crosses it, and what being joined costs one station. */
import assert from 'node:assert/strict';
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { listJournals, reachOf } from '../../electron/station/centre/journals/copies.ts';
import { REBID_INTERVAL } from '../../shared/calls/rebid.ts';
import { TestAli } from '../support/ali.ts';
import { startCentre, untilItWorks } from '../support/centre.ts';
import { callTerminated, fix, missed, phase1, response, wireline } from '../support/messages.ts';
import { CALLS, writeLargeJournal } from './large-journal.ts';
import { ms, percentile, report } from './report.ts';
import { memberAt, openRoom } from './room.ts';
import { benchFolder } from './serve.ts';
import { openBridge, serveTwins, timeOks, timeRebid } from './twins.ts';

const SIZE = Number(process.env.BENCH_POSITIONS ?? 60);
const ROUNDS = Math.ceil(SIZE / 2);
const TIMED_CALLS = Math.ceil(CALLS / 100);
const BACKLOG_CALLS = Math.ceil(CALLS / 5);
/** Thirty times the mean of a million calls a year. */
const CALL_INTERVAL = 1000;
/** Past the moment at which a station gives up a server that does not answer. */
const FROZEN_TIME = 10_000;

if (!Number.isSafeInteger(SIZE) || SIZE < 2) {
  console.error(
    `BENCH_POSITIONS is a number from 2, such as 10. It cannot be "${process.env.BENCH_POSITIONS}".`,
  );
  process.exit(1);
}

const positions = Array.from({ length: SIZE }, (_, index) => String(101 + index));
const actors = Array.from({ length: ROUNDS }, (_, round) => positions[round % SIZE]);

let callers = 0;
function newNumber() {
  const index = callers++;
  return `${900 + Math.floor(index / 100)}55501${String(index % 100).padStart(2, '0')}`;
}

/** The allowance is for noise: two stations that are both alone differ too. */
function reportOks(state, { joined, alone }) {
  const [median, tail] = [percentile(alone, 50), percentile(alone, 99)];
  report(`Ok, ${state}, median`, percentile(joined, 50), ms(1.15 * median, median, 'alone'));
  report(`Ok, ${state}, p99`, percentile(joined, 99), ms(1.5 * tail, tail, 'alone'));
}

async function assertJoined(twin) {
  using bridge = await openBridge(twin);
  assert.equal(bridge.view.centre.kind, 'joined');
}

/** Calls come to the room, and to the twins as well, for as long as `work` takes. */
async function whileBusy(twins, work) {
  const links = await Promise.all([twins.joined, twins.alone].map(({ port }) => TestAli.open(port)));
  let busy = true;
  async function keepCalling() {
    for (let turn = 0; busy; turn++) {
      const due = pause(CALL_INTERVAL);
      const call = phase1({ number: newNumber(), position: positions[turn % SIZE] });
      for (const message of [response(call), response(fix(call)), callTerminated(call)])
        await room.push(message, links);
      await due;
    }
  }
  const [result] = await Promise.all([
    work().finally(() => {
      busy = false;
    }),
    keepCalling(),
  ]);
  await Promise.all(links.map((link) => link.close()));
  return result;
}

/** Located calls at these positions, and the wait until each may be rebid. */
async function placeCalls(at, push) {
  const numbers = at.map(newNumber);
  for (const [index, number] of numbers.entries())
    await push(response(fix(phase1({ number, position: at[index] }))));
  return { numbers, ready: pause(REBID_INTERVAL + 1000) };
}

async function timeRebids(twins, numbers, first) {
  const waits = { joined: [], alone: [] };
  for (const number of numbers) {
    await untilItWorks(() => assertJoined(twins.joined));
    waits.alone.push(await timeRebid(twins.alone, number));
    waits.joined.push(await timeRebid(twins.joined, number, first));
    server.thaw();
  }
  return waits;
}

async function timeBacklog(twins) {
  using bridge = await openBridge(twins.alone);
  const reader = await centre.connect('backlog');
  let sending = true;
  async function watch() {
    for (let reach = 0; reach < bridge.view.logHead; await pause(100))
      reach = (await listJournals(reader, 'backlog')).map(({ head }) => reachOf(head))[0] ?? 0;
    sending = false;
  }
  bridge.socket.terminate();
  const [waits] = await Promise.all([timeOks(twins, () => sending), watch()]);
  return waits;
}

using folder = benchFolder();
const history = join(folder.path, 'history');
mkdirSync(history);
await writeLargeJournal(history, BACKLOG_CALLS);

await using cleanUp = new AsyncDisposableStack();
const centre = await startCentre({ workstations: [...positions.map(memberAt), 'measured', 'backlog'] });
cleanUp.defer(() => centre.close());
const [server] = centre.nodes;
await using room = openRoom(centre, positions, join(folder.path, 'room'));
const floor = ms(50, percentile(await room.timeBare(actors), 95), 'a bare NATS message to each');
await room.start();
await using twins = await serveTwins(join(folder.path, 'fresh'), centre.psap('measured'));
await untilItWorks(() => assertJoined(twins.joined));

const inRoom = await placeCalls(actors, room.push);
const atTwins = await placeCalls([...actors, ...actors].fill('17'), (message) =>
  Promise.all([twins.joined, twins.alone].map(({ link }) => link.push(message))),
);

const [cleared, rebids] = [[], []];
for (const actor of actors) {
  const number = newNumber();
  await room.push(missed(wireline({ number })));
  await pause(CALL_INTERVAL);
  cleared.push(...(await room.time(actor, 'mark-handled', number)));
}
report(`Mark handled to ${SIZE - 1} other boards, p95`, percentile(cleared, 95), floor);

await atTwins.ready;
for (const [round, actor] of actors.entries()) {
  rebids.push(...(await room.time(actor, 'rebid', inRoom.numbers[round])));
  await pause(CALL_INTERVAL);
}
report(`Rebid to ${SIZE - 1} other boards, p95`, percentile(rebids, 95), floor);

for (const [state, first] of [['healthy'], ['frozen', server.freeze]]) {
  const { joined, alone } = await timeRebids(twins, atTwins.numbers.splice(0, ROUNDS), first);
  const usual = percentile(alone, 95);
  report(`Rebid to Request, server ${state}, p95`, percentile(joined, 95), ms(usual + 250, usual, 'alone'));
}

await room.untilJoined();
reportOks('in a busy room', await whileBusy(twins, () => timeOks(twins, (turn) => turn < TIMED_CALLS)));
await assertJoined(twins.joined);

{
  await using behind = await serveTwins(join(folder.path, 'behind'), centre.psap('backlog'), history);
  reportOks('sending a backlog', await whileBusy(behind, () => timeBacklog(behind)));
}

server.freeze();
const thawAt = performance.now() + FROZEN_TIME;
reportOks('server frozen', await whileBusy(twins, () => timeOks(twins, () => performance.now() < thawAt)));
