import { afterAll, beforeAll, expect } from 'vitest';
import { presentCall } from '../../shared/calls/present.ts';
import { startCentre } from './centre.ts';
import { joinWorkstation } from './joined.ts';
import { ManualClock } from './manual-clock.ts';

/** A joined workstation with an ALI of its own. No two have the same time of day. */
export async function sitAt(centre, position, options) {
  const clock = new ManualClock(`2026-06-0${position % 9 || 9}T0${position % 7}:00:00.000Z`);
  const desk = await joinWorkstation(centre, `desk-${position}`, { clock, ...options });
  const call = () => desk.view().calls.at(-1);
  return Object.assign(desk, {
    ali: await desk.dial(),
    call,
    picture: () => presentCall(call()),
    /** Polls the newest call on its board. */
    soon: (read = (each) => each) => expect.poll(() => call() && read(call())),
    press: (type, more) => desk.request({ type, call: call().key, ...more }),
    heard: async () => (await desk.entries()).filter(({ type }) => type === 'colleague'),
  });
}

/** Call once in a test file. Its tests share the servers, so each has a caller of its own. */
export function withCentre(options) {
  let callers = 0;
  const shared = {
    sit: (position, settings) => sitAt(shared.centre, position, settings),
    caller: () => ({ number: `90255501${50 + callers++}` }),
  };
  beforeAll(async () => {
    shared.centre = await startCentre(options);
  });
  afterAll(() => shared.centre?.close());
  return shared;
}
