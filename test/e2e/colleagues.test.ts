import { expect, onTestFinished, test, vi } from 'vitest';
import { fix, phase1, refusal } from '../support/messages.ts';
import { withCentre } from '../support/positions.ts';
import { withBrowser } from '../support/screen.ts';
import { signIn } from '../support/supervisor.ts';

const { openScreen } = withBrowser();
const room = withCentre();

test('Take call brings a colleague’s rebid in flight, says whose it is, and shows its result', async () => {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
  onTestFinished(() => vi.useRealTimers());
  const [first, second] = await Promise.all([room.sit(17), room.sit(18)]);
  const screen = await openScreen(second.station);
  const call = fix(phase1());
  await first.ali.push(call);
  first.clock.advance(35_000);
  await first.press('rebid');
  await screen.button('Take call').click();
  await screen.shows('Caller', '46.23456');
  await screen.shows('Location update', 'by position 17', 'Waiting for the answer');
  await screen.rebidIs('grey', 'Waiting for the answer');
  await screen.photograph('colleague-waiting');

  await first.ali.answer(
    await first.ali.nextRequest(),
    fix(call, { latitude: '46.23700', uncertainty: '35' }),
  );
  await screen.shows('Location update', '46.23700', 'by position 17');
  await screen.rebidIs('grey', 'Available in 35 s');
  await screen.isAccessible();
  await screen.photograph('colleague-preview');

  await first.press('accept', { report: first.call().preview });
  await screen.shows('Caller', '46.23700');
  await screen.shows('Location update', 'Update accepted', 'by position 17');
  expect(second.ali.unread('Request')).toEqual([]);

  first.clock.advance(35_000);
  await first.press('rebid');
  await screen.shows('Location update', 'Waiting for the answer');
  await first.ali.answer(await first.ali.nextRequest(), refusal());
  await screen.shows('Location update', 'refused');
  await first.stop();
  vi.advanceTimersByTime(40_000);
  await screen.shows(screen.page.locator('body'), 'Possibly stale', 'from the other position has stopped');
  await screen.photograph('colleague-silent');

  await first.start();
  await (await first.dial()).hangUp(call);
  await second.soon(({ ended }) => ended).toBeDefined();
  await signIn(second);
  await screen.button('Review').click();
  await screen.page.getByRole('row').getByText('902-555-0163').click();
  await screen.shows(
    screen.page.locator('body'),
    'Refused by the ALI',
    'Marked possibly stale',
    'Call ended',
  );
  await screen.photograph('colleague-replay');
});
