import { expect } from 'vitest';
import { centreForTest, joinWorkstation } from '../../../../support/joined.ts';
import { fix, phase1 } from '../../../../support/messages.ts';

export const refused = (refusal) => ({ ok: false, refusal });

/** Position 17 takes calls, a supervisor comes to position 18, and the supervisors' machines answer. */
export async function startRoom({ supervisors = ['supervisor'] } = {}) {
  const centre = await centreForTest({ workstations: ['desk-17', 'desk-18'], supervisors });
  const [owner, desk, ...offices] = await Promise.all(
    ['desk-17', 'desk-18', ...supervisors].map((member) => joinWorkstation(centre, member)),
  );
  return { centre, owner, desk, offices, office: offices[0] };
}

/** A wireless call with a discarded rebid, which goes out on each of `alis`. It gives the call's key. */
export async function rebidCall(workstation, alis, overrides) {
  const [ali] = alis;
  const call = phase1(overrides);
  await ali.push(call);
  await ali.push(fix(call));
  const { key } = workstation.onScreen();
  for (const step of [20_000, 15_000]) {
    workstation.clock.advance(step);
    await Promise.all(alis.map((each) => each.heartbeat()));
  }
  await workstation.request({ type: 'rebid', call: key });
  await ali.answer(await ali.nextRequest(), fix(call, { latitude: '46.23700' }));
  await workstation.request({ type: 'discard', call: key, report: workstation.onScreen().preview });
  await ali.hangUp(call);
  return key;
}

/** The centre's calls, once there are this many. */
export async function untilFound(workstation, total, query) {
  const search = () => workstation.request({ type: 'search-centre', query, offset: 0 });
  await expect.poll(search, { timeout: 30_000 }).toMatchObject({ value: { total, whole: true } });
  return (await search()).value.summaries;
}
