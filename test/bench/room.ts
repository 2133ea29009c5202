/** A room of simulated positions, shared among a process for each core, and the ALI that pushes to them all. */
import assert from 'node:assert/strict';
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { TestAli } from '../support/ali.ts';

/** It only turns a hang into a failure. */
const PATIENCE = 120_000;

export const memberAt = (position) => `desk-${position}`;

function forkPositions(seats) {
  // Each workstation has threads of its own to flush with.
  const env = { ...process.env, UV_THREADPOOL_SIZE: String(2 * seats.length + 4) };
  return fork(join(import.meta.dirname, 'positions.ts'), [JSON.stringify(seats)], { env });
}

export function openRoom(centre, positions, folder) {
  const seats = positions.map((position) => ({
    position,
    psap: centre.psap(memberAt(position)),
    dataDir: join(folder, position),
  }));
  const shares = Map.groupBy(seats, (_, index) => index % availableParallelism());
  const children = [...shares.values()].map(forkPositions);
  const exits = children.map((child) => once(child, 'exit'));
  let links = [];

  async function ask(...task) {
    const signal = AbortSignal.timeout(PATIENCE);
    const answers = children.map(async (child) => {
      child.send(task);
      const [{ result }] = await once(child, 'message', { signal });
      return result ?? [];
    });
    const failed = Promise.race(exits).then(() => assert.fail(`A position's process ended in "${task[0]}".`));
    return (await Promise.race([Promise.all(answers), failed])).flat();
  }

  async function timeFanOut(expecting, acting, ...args) {
    await ask(expecting, ...args);
    const [start] = await ask(acting, ...args);
    const times = await ask('arrivals');
    assert.equal(times.length, positions.length - 1);
    return times.map((time) => time - start);
  }

  async function untilJoined() {
    await ask('expect', null, 'joined');
    await ask('arrivals');
  }

  return {
    untilJoined,
    /** Before `start`. From a bare publish at each actor, to each other connection. */
    async timeBare(actors) {
      await ask('connectBare');
      const times = [];
      for (const actor of actors) times.push(...(await timeFanOut('expectBare', 'sayBare', actor)));
      return times;
    },
    async start() {
      links = await Promise.all((await ask('start')).map((port) => TestAli.open(port)));
      await untilJoined();
    },
    /** `more` are links to other stations, which the ALI tells too. */
    push: (message, more = []) => Promise.all([...links, ...more].map((link) => link.push(message))),
    /** From a command at one position, to each other's board showing it. */
    time: (actor, command, number) => timeFanOut('expect', 'act', actor, command, number),
    async [Symbol.asyncDispose]() {
      for (const child of children) child.kill('SIGKILL');
      await Promise.all(exits);
    },
  };
}
