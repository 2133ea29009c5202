import { expect, test } from 'vitest';
import { fix, locationError, phase1, refusal } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();
const MOVED = { latitude: '46.23700', longitude: '-63.12400', uncertainty: '35' };

/** A wireless call whose rebid has just reached the ALI. */
async function rebidAsked() {
  const opened = await openConsole();
  const { ali, clock, screen } = opened;
  const call = phase1();
  await ali.push(fix(call));
  clock.advance(35_000);
  await screen.button('Rebid').click();
  return { ...opened, call, request: await ali.nextRequest() };
}

test('Rebid counts down, and comes alive only on the station’s word', async () => {
  const { ali, clock, screen } = await openConsole();
  await screen.rebidIs('grey', 'No call on screen');
  await ali.push(fix());
  await screen.rebidIs('grey', 'Available in 35 s');
  clock.advance(34_000);
  await screen.rebidIs('grey', 'Available in 1 s');
  await screen.advanceClock(2000);
  await screen.rebidIs('grey', 'Waiting for the station');
  clock.advance(1000);
  await screen.rebidIs('alive', 'Ask for a new location');
});

test('a rebid is suggested 35 s after an error or a wide fix', async () => {
  const { ali, clock, screen } = await openConsole();
  await ali.push(locationError());
  clock.advance(35_000);
  await screen.rebidIs('alive', 'Suggested: no fix yet');
  await screen.photograph('suggested');
  await ali.push(fix(phase1(), { uncertainty: '900' }));
  clock.advance(35_000);
  await screen.rebidIs('alive', 'Suggested: the fix is wide');
});

test('a result is previewed apart from the location in force until it is accepted', async () => {
  const { ali, call, request, screen } = await rebidAsked();
  await screen.rebidIs('grey', 'Waiting for the answer');
  await ali.answer(request, fix(call, MOVED));
  await screen.shows(
    'Location update',
    '46.23700, -63.12400',
    '404 m north-east',
    'Within 35 m · tighter than 180 m',
  );
  await screen.shows('Caller', '46.23456');
  await expect
    .poll(async () => [await screen.circle(), await screen.circle('preview')])
    .toMatchObject([{ inView: true }, { inView: true }]);
  await screen.photograph('preview');
  await screen.button('All fields').click();
  await screen.shows('Caller', 'See Location update');
  await screen.lacks('Caller', '46.237');
  await screen.button('All fields').click();
  await screen.button('Accept').click();
  await screen.shows('Caller', '46.23700, -63.12400', 'Within 35 m');
  await screen.shows('Map', 'Earlier fixes');
  expect(await screen.circle('preview')).toBeUndefined();
  await screen.photograph('accepted');
});

test('a discarded result leaves the location in force, and stays in Recent calls', async () => {
  const { ali, call, request, screen } = await rebidAsked();
  await ali.answer(request, fix(call, MOVED));
  await screen.button('Discard').click();
  await screen.shows('Location update', 'Update discarded');
  await screen.lacks('Caller', '46.237');
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '902-555-0163', 'Shown 46.23456', 'Discarded 46.23700');
  await screen.photograph('recent');
});

test('a preview that is older than the fix in force says so', async () => {
  const { ali, call, request, screen } = await rebidAsked();
  await ali.answer(request, fix(call, { ...MOVED, fixedAt: '2026-06-03T08:00:00.000Z' }));
  await screen.shows('Location update', 'Older than the fix in force', '2026-06-03');
  await screen.photograph('older');
});

test('an error in answer to a rebid never erases the location', async () => {
  const { ali, call, request, screen } = await rebidAsked();
  await ali.answer(request, locationError(call, { resultCode: '5', resultMessage: 'ABSENT SUBSCRIBER' }));
  await screen.shows('Location update', 'The rebid brought no fix', 'off or out of coverage');
  await screen.shows('Caller', '46.23456', 'latest attempt to locate the caller failed');
  await screen.photograph('rebid-error');
});

test('one ALI’s refusal shows while the other is awaited, and silence ends at 60 s', async () => {
  const { workstation, ali, clock, screen } = await openConsole();
  await workstation.dial();
  await ali.push(fix());
  clock.advance(35_000);
  await screen.button('Rebid').click();
  await ali.answer(await ali.nextRequest(), refusal('RequestRefused'));
  await screen.shows(
    'Location update',
    'Waiting for the answer',
    'another may still answer',
    'The ALI refused',
  );
  await screen.photograph('one-refused');
  clock.advance(60_000);
  await screen.rebidIs('alive', 'Ask for a new location');
  await screen.lacks('Location update', 'Waiting for the answer');
  await screen.shows('Caller', '46.23456');
});

test('a reload brings back the call, its preview and the countdown', async () => {
  const { ali, call, clock, request, screen } = await rebidAsked();
  await ali.answer(request, fix(call, MOVED));
  clock.advance(10_000);
  await screen.page.reload();
  await screen.shows('Caller', '46.23456');
  await screen.shows('Location update', '46.23700');
  await screen.rebidIs('grey', 'Available in 25 s');
});
