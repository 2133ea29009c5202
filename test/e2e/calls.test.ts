import { expect, test } from 'vitest';
import { fix, listing, missed, notFound, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();

test('after three quick calls the first is one click away, with its own number and fix', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix(phase1({ number: '9025550161' }), { latitude: '46.11111' }));
  await ali.push(fix(phase1({ number: '9025550162' }), { latitude: '46.22222' }));
  await ali.push(wireline());
  await screen.shows('Caller', 'MAPLE');
  await screen.lacks('Caller', '46.11111', '46.22222', 'SUMMIT');
  await screen.button('902-555-0161', screen.region('Calls at this position')).click();
  await screen.shows('Caller', '902-555-0161', '46.11111');
  await screen.lacks('Caller', 'MAPLE', '46.22222');
});

test('another position’s call is listed, can be looked at, and is ours once taken', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(wireline());
  await ali.push(fix(phase1({ position: '12' })));
  await screen.shows('Other positions', '902-555-0163', 'Position 12');
  await screen.lacks('Caller', '902-555-0163');
  await screen.button('902-555-0163').click();
  await screen.shows('Caller', '902-555-0163', 'only looking');
  await screen.rebidIs('grey', 'Another position has this call');
  await screen.photograph('other-position');
  await screen.button('Take call').click();
  await screen.rebidIs('grey', 'Available in');
  await screen.shows('Calls at this position', '902-555-0163');
});

test('a missed call waits in its list until marked handled, and a double click handles only one', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix());
  await ali.push(missed(wireline({ number: '9025550188' })));
  await ali.push(missed(wireline({ number: '9025550189' })));
  await screen.shows('Missed calls', '902-555-0188 Waited 23 s', '902-555-0189');
  await screen.lacks('Caller', '902-555-018');
  await screen.button('902-555-0188').click();
  await screen.shows('Caller', 'Missed', '902-555-0188', 'MAPLE', 'hung up before anyone answered');
  await screen.photograph('missed');
  await screen.button('Mark handled').dblclick({ delay: 100 });
  await screen.shows('Caller', 'Missed, handled');
  await screen.lacks('Missed calls', '902-555-0188');
  await screen.shows('Missed calls', '902-555-0189');
});

test('a missed call from a handset with no service says that it cannot be called back', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(missed(phase1({ number: '9115550123' })));
  await screen.shows('Missed calls', '911-555-0123', 'Tower: 60 SUMMIT RD', 'Cannot be called back');
});

test('a call is marked Ended when the caller hangs up, or when the call-taker confirms its end', async () => {
  const { ali, screen } = await openConsole();
  const call = fix();
  await ali.push(call);
  await ali.hangUp(call);
  await screen.shows('Caller', 'Ended', '46.23456');
  await screen.rebidIs('grey', 'The call is over');
  await screen.photograph('ended');
  await ali.push(wireline());
  await screen.shows('Caller', 'MAPLE');
  await screen.button('End call').click();
  await screen.lacks('Caller', 'Ended');
  await screen.button('Confirm end').click();
  await screen.shows('Caller', 'Ended here by the call-taker');
});

test('Reverse ALI needs a number and a reason, and its result never touches the call', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix());
  await screen.lookUp('555-0142', 'A fall was reported');
  await screen.shows('Reverse ALI', 'wireline records and emergencies only', 'Enter ten digits');
  await screen.lookUp('+1 (902) 555-0142', ' ');
  await screen.shows('Reverse ALI', 'Give the reason');
  await screen.lookUp('+1 (902) 555-0142', 'A fall was reported');
  await ali.answer(await ali.nextRequest(), listing());
  await screen.shows('Reverse ALI', '902-555-0142', '142 MAPLE ST', 'A fall was reported');
  await screen.shows('Caller', '902-555-0163');
  await screen.lacks('Caller', 'MAPLE');
  await screen.photograph('reverse');
  await screen.lookUp('9025550177', 'An open line');
  await ali.answer(await ali.nextRequest(), notFound({ callId: undefined }));
  await screen.shows('Reverse ALI', 'No record found');
});

test('an arriving call takes the screen, and leaves half-typed text and the cursor alone', async () => {
  const { ali, screen } = await openConsole();
  await screen.button('Reverse ALI').click();
  await screen.field('Telephone number').pressSequentially('902 55');
  await ali.push(fix());
  await screen.shows('Caller', '46.23456');
  await screen.page.keyboard.type('5 01');
  await screen.button('Recent calls').click();
  await screen.button('Reverse ALI').click();
  expect(await screen.field('Telephone number').inputValue()).toBe('902 555 01');
});

test('a surge of calls draws a bounded number of rows, and the rest on request', async () => {
  const { ali, screen } = await openConsole();
  const calls = Array.from({ length: 30 }, (_, index) =>
    missed(wireline({ number: `90255501${index + 10}` })),
  );
  await Promise.all(calls.map((call) => ali.push(call)));
  await screen.shows('Missed calls', 'Show more (5 left)');
  expect(await screen.region('Missed calls').getByRole('listitem').count()).toBe(25);
  await screen.button('Show more').click();
  await screen.shows('Missed calls', '902-555-0139');
});
