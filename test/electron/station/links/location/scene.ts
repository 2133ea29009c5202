import { vi } from 'vitest';
import { writePresence } from '../../../../../electron/simulator/location-server/presence.ts';
import { presentCall } from '../../../../../shared/calls/present.ts';
import { rebidAvailability } from '../../../../../shared/calls/rebid.ts';
import { phoneSystem } from '../../../../support/phone-system.ts';
import { startWorkstation } from '../../../../support/workstation.ts';

export const centre = { latitude: 44.65, longitude: -63.58 };

export const circle = (radius, at = '2026-06-04T19:51:00Z') =>
  writePresence({ method: 'GPS', at, shape: { kind: 'circle', centre, radius } });

/** A workstation with a phone system and, unless `settings` has one, no ALI. */
export async function startLocationScene(settings) {
  const phone = await phoneSystem();
  const desk = await startWorkstation({ links: [], telephony: phone.telephony, ...settings });
  const until = (done) => vi.waitUntil(done, { timeout: 5000, interval: 3 });
  const picture = () => presentCall(desk.onScreen());
  const radii = () => [picture().current, picture().preview].map((each) => each?.fix.shape.radius);
  const entries = async (wanted) => {
    await until(async () => (await desk.entries()).at(-1).seq >= desk.view().logHead);
    return (await desk.entries()).filter(({ type }) => type === wanted);
  };
  let failures = 0;
  return {
    phone,
    desk,
    until,
    picture,
    radii,
    entries,
    shows: (radius) => until(() => radii().includes(radius)),
    button: () => rebidAvailability(desk.view(), desk.onScreen()),
    act: (type, more) => desk.request({ type, call: desk.view().onScreen, ...more }),
    async nextFailure() {
      const failure = await until(async () => (await entries('request-failed'))[failures]);
      failures += 1;
      return failure;
    },
  };
}
