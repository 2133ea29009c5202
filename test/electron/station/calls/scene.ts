import { vi } from 'vitest';
import { findCall } from '../../../../shared/calls/call.ts';
import { presentCall } from '../../../../shared/calls/present.ts';
import { rebidAvailability } from '../../../../shared/calls/rebid.ts';
import { fix, phase1 } from '../../../support/messages.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** A workstation with both its ALIs connected, as `a` and `b`. */
export async function startScene(settings) {
  const desk = await startWorkstation(settings);
  const a = await desk.dial();
  const b = await desk.dial();
  const picture = (key = desk.view().onScreen) => presentCall(findCall(desk.view(), key));
  // A jump of the clock in the middle of a write passes for a slow disk, and then an Ok does not wait for it.
  const written = () =>
    vi.waitUntil(async () => (await desk.entries()).at(-1).seq >= desk.view().logHead, {
      timeout: 10_000,
      interval: 5,
    });
  return {
    desk,
    written,
    a,
    b,
    picture,
    wait: (seconds) => desk.clock.advance(seconds * 1000),
    button: () => rebidAvailability(desk.view(), desk.onScreen()),
    act: (type, more) => desk.request({ type, call: desk.view().onScreen, ...more }),
    /** The uncertainties of the fix in force and of the preview, by which the tests tell fixes apart. */
    radii(key) {
      const { current, preview } = picture(key);
      return [current, preview].map((each) => each?.fix.shape.radius);
    },
    async log() {
      await written();
      return (await desk.locations()).map((row) => [row.uncertainty ?? row.kind, row.decision]);
    },
  };
}

/** A wireless call with a 180 m fix, whose timer has run out. `rebid` clicks, and gives the Request. */
export async function startReadyCall(phase2 = fix) {
  const scene = await startScene();
  const call = phase1();
  const first = phase2(call);
  await scene.a.push(call);
  await scene.a.push(first);
  scene.wait(35);
  async function rebid() {
    const reply = await scene.act('rebid');
    if (!reply.ok) throw new Error(`The rebid was refused: ${reply.refusal}`);
    await scene.b.nextRequest();
    return scene.a.nextRequest();
  }
  return { ...scene, call, first, rebid };
}
