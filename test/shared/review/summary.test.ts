import { expect, test } from 'vitest';
import { mergeRows } from '../../../shared/review/merge.ts';
import { summariseCall, summariseLookup } from '../../../shared/review/summary.ts';
import { fix, listing, locationError, missed, phase1 } from '../../support/messages.ts';
import { startWorkstation } from '../../support/workstation.ts';
import { boardAfter, pushed } from '../calls/entries.ts';
import { circle, located, rowsAfter } from './rows.ts';

test('a summary has the time to Phase II, and each rebid against the fix then in force', async () => {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  const call = phase1();
  await ali.push(call);
  workstation.clock.advance(12_000);
  await ali.push(fix(call, { uncertainty: '400' }));
  const { key } = workstation.onScreen();
  for (const [answer, decision] of [
    [fix(call, { uncertainty: '900' }), 'discard'],
    [fix(call, { uncertainty: '30' }), 'accept'],
    [locationError(call)],
  ]) {
    workstation.clock.advance(36_000);
    await workstation.request({ type: 'rebid', call: key });
    await ali.answer(await ali.next('Request'), answer);
    await expect.poll(() => workstation.onScreen().rebids.at(-1).state).toBe('answered');
    if (decision)
      await workstation.request({ type: decision, call: key, report: workstation.onScreen().preview });
  }
  const summary = summariseCall(workstation.onScreen());
  expect(summary).toMatchObject({
    kinds: ['wireless', 'rebid', 'error'],
    secondsToPhase2: 12,
    fix: { uncertainty: 30 },
    rebids: [
      { outcome: 'fix', before: 400, after: 900 },
      { outcome: 'fix', before: 400, after: 30 },
      { outcome: 'error', before: 30, after: undefined },
    ],
  });
  expect(summary.errorCodes).toHaveLength(1);
});

test('a missed call has its time until handled, and a lookup is only a lookup', async () => {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  await ali.push(missed());
  workstation.clock.advance(90_000);
  await workstation.request({
    type: 'mark-handled',
    call: workstation.view().missed[0].key,
    note: 'Called back',
  });
  expect(summariseCall(workstation.view().calls[0]).missed).toEqual({
    waitedSeconds: 23,
    handledAfterSeconds: 90,
  });
  await workstation.request({ type: 'look-up', number: '9025550142', reason: 'Open line' });
  await ali.answer(await ali.next('Request'), listing());
  await expect.poll(() => workstation.view().lookups[0].reports).toHaveLength(1);
  expect(summariseLookup(workstation.view().lookups[0])).toMatchObject({
    kinds: ['reverse-ali'],
    positions: ['17'],
    address: expect.stringContaining('142 MAPLE ST'),
  });
});

test('a tower is neither a place nor the address of the caller', () => {
  const [row] = rowsAfter(
    pushed(1, { site: { kind: 'tower', address: { streetName: 'SUMMIT' }, shape: circle(5) } }),
  );
  expect(row).toMatchObject({ places: [], fix: undefined, address: undefined, towerAddress: 'SUMMIT' });
});

test('a call that began with Phase II has no time to it', () => {
  expect(rowsAfter(pushed(1, located(20)))[0].secondsToPhase2).toBeUndefined();
});

test('a call is under the position that took it too, and each position is named once', () => {
  const sent = pushed(1, { position: '018' });
  const take = (position) => ({
    type: 'action',
    by: { position },
    action: { kind: 'take', call: boardAfter(sent).calls[0].key },
  });
  const positions = (position) => rowsAfter(sent, take(position))[0].positions;
  expect(['17', '18', '*'].map(positions)).toEqual([['17', '018'], ['018'], ['018']]);
});

test('merged, a call has the rebids of every workstation, its errors once, and first the one that held it', () => {
  const [row] = rowsAfter(pushed(1, { phase2: { kind: 'error', code: '6' } }));
  const rebids = [{ at: 5, outcome: 'unanswered' }];
  const merged = mergeRows([
    { journal: 'a', row: { ...row, held: false } },
    { journal: 'b', row: { ...row, rebids, kinds: [...row.kinds, 'rebid'] } },
  ]);
  expect(merged).toMatchObject({ kinds: ['wireless', 'rebid', 'error'], errorCodes: ['6'], rebids });
  expect(merged.refs.map(({ journal }) => journal)).toEqual(['b', 'a']);
});

test('merged, a rebid that was shared counts once, as the workstation that saw its end had it', () => {
  const [row] = rowsAfter(pushed(1, located(400)));
  const [waiting, answered] = [
    { id: 'W1', at: 5, outcome: 'waiting' },
    { id: 'W1', at: 6, outcome: 'fix', after: 30 },
  ];
  const other = { id: 'W2', at: 9, outcome: 'refused' };
  const merged = mergeRows([
    { journal: 'a', row: { ...row, rebids: [waiting, other] } },
    { journal: 'b', row: { ...row, rebids: [answered] } },
  ]);
  expect(merged.rebids).toEqual([answered, other]);
});

test('merged, a call begins as its first position saw it, and ends with the fix that was accepted after that one left', () => {
  const [row] = rowsAfter(pushed(1), 8000, pushed(1, located(400)));
  const accepted = { latitude: 46.3, longitude: -63.1 };
  const places = [...row.places, accepted];
  const taken = { originKey: row.key, at: row.at + 60_000, secondsToPhase2: -52, fix: accepted };
  const merged = mergeRows([
    { journal: 'a', row: { ...row, places } },
    { journal: 'b', row: { ...row, places, ...taken } },
  ]);
  expect(merged).toMatchObject({ at: row.at, secondsToPhase2: 8, fix: accepted });
});
