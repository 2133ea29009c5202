import { expect, onTestFinished } from 'vitest';
import { startCentre } from './centre.ts';
import { startWorkstation } from './workstation.ts';

/** Servers that stop with the test. */
export async function centreForTest(options) {
  const centre = await startCentre(options);
  onTestFinished(() => centre.close());
  return centre;
}

export function untilJoined(workstation) {
  return expect.poll(() => workstation.view().centre.kind, { timeout: 45_000 }).toBe('joined');
}

/** A workstation that has joined as `member`: `desk-18` sits at position 18, and any other name at 99. */
export async function joinWorkstation(centre, member, options) {
  const position = /\d+$/.exec(member)?.[0] ?? '99';
  const workstation = await startWorkstation({ position, psap: centre.psap(member), ...options });
  await untilJoined(workstation);
  return workstation;
}
