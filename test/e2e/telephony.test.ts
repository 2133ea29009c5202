import { expect, test } from 'vitest';
import { phase1, wireline } from '../support/messages.ts';
import { LINES, phoneSystem } from '../support/phone-system.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('behind a PBX an announced call waits for its location, and an unclaimed one is unassigned', async () => {
  const phone = await phoneSystem();
  const { ali, screen, clock } = await openConsole({
    settings: { telephony: phone.telephony, lines: LINES },
  });
  await phone.announce({ line: 'L21', number: '(902) 555-0170' });
  await screen.shows('Caller', '902-555-0170', 'Waiting for the location');
  await screen.photograph('telephony-waiting');
  await ali.push(wireline({ position: '21', number: '9025550170' }));
  await screen.shows('Caller', 'MAPLE');
  await phone.end();
  await screen.shows('Caller', 'Ended by the phone system');
  await ali.push(phase1({ position: '22' }));
  clock.advance(3000);
  await screen.shows('Caller', '902-555-0163', 'Unassigned');
  await screen.photograph('telephony-unassigned');
  await screen.isAccessible();
  expect((await phone.announce({ line: 'L22', position: 4 })).body.paired).toBe(true);
  await screen.shows('Caller', 'No call');
});
