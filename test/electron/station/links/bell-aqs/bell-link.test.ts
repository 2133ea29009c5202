import { expect, test } from 'vitest';
import { notFound, phase1, wireline } from '../../../../support/messages.ts';
import { startWorkstation } from '../../../../support/workstation.ts';

const refusals = async (workstation) =>
  (await workstation.entries()).filter(({ type }) => type === 'connection-refused');

test('two ALIs are active at once, and one carries on without the other', async () => {
  const workstation = await startWorkstation();
  const [first, second] = [await workstation.dial(), await workstation.dial()];
  await first.push(wireline());
  await second.push(phase1());
  await first.close();
  await second.push(notFound());
  const numbers = workstation.view().calls.map(({ callbackNumber }) => callbackNumber);
  expect(numbers).toEqual(['9025550142', '9025550163', '9025550177']);
  expect(workstation.onScreen().callbackNumber).toBe('9025550177');
});

test('an address that is not allowed is told nothing, and journalled at a bounded rate', async () => {
  const links = [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['192.0.2.0/24'] }];
  const workstation = await startWorkstation({ links });
  for (let count = 0; count < 25; count++) {
    const stranger = await workstation.dial({ open: false });
    await stranger.closed;
    expect(stranger.received).toEqual([]);
  }
  await workstation.stop();
  const entries = await refusals(workstation);
  expect(entries.map(({ unrecorded }) => unrecorded)).toEqual([...Array(10).fill(0), 14]);
  expect(entries[0]).toMatchObject({ peer: '127.0.0.1', cause: 'not-allowed' });
});

test('a seventeenth connection is refused with the reason, and the others do not notice', async () => {
  const workstation = await startWorkstation();
  const alis = await Promise.all(Array.from({ length: 16 }, () => workstation.dial()));
  const extra = await workstation.dial({ open: false });
  expect((await extra.next('Advisory')).text('Textual')).toContain('16 connections');
  await extra.closed;
  await Promise.all(alis.map((ali) => ali.heartbeat()));
  await expect.poll(() => refusals(workstation)).toMatchObject([{ cause: 'too-many' }]);
});

test.each([
  ['an Ok', (ali, farewell) => ali.acknowledge(farewell)],
  ['2 s without one', (_ali, _farewell, clock) => clock.advance(1)],
])('on quitting it sends GoingOutOfService, and closes after %s', async (_, end) => {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  const closing = workstation.station.close();
  const farewell = await ali.next('Advisory');
  expect(farewell.text('AdvisoryType')).toBe('urn:nena-org:dtc:aqs:notif:advisory:GoingOutOfService');
  workstation.clock.advance(1999);
  await ali.push(wireline());
  end(ali, farewell, workstation.clock);
  await Promise.all([closing, ali.closed]);
  expect(await workstation.locations()).toHaveLength(1);
  expect(workstation.clock.pending).toBe(0);
});
