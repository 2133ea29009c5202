import { expect, test } from 'vitest';
import { happeningsBetween } from '../../../renderer/status/happenings.ts';

const call = (changes) => ({ key: 'a', held: true, reports: [{ id: '1' }], inForce: '1', ...changes });
const two = { reports: [{ id: '1' }, { id: '2' }] };
const UP = { state: 'up' };
const DOWN = { state: 'down' };
const watched = ({ silent = false, ...view }) => ({
  silent,
  view: { calls: [], missed: [], links: [], ...view },
});

test.each([
  ['a call for this position', {}, { calls: [call()] }, ['call']],
  ['a call for another', {}, { calls: [call({ held: false })] }, []],
  ['a better location', { calls: [call()] }, { calls: [call({ ...two, inForce: '2' })] }, ['location']],
  ['a late record that displaces nothing', { calls: [call()] }, { calls: [call(two)] }, []],
  ['a rebid’s result', { calls: [call()] }, { calls: [call({ ...two, preview: '2' })] }, ['preview']],
  [
    'accepting it',
    { calls: [call({ ...two, preview: '2' })] },
    { calls: [call({ ...two, inForce: '2' })] },
    [],
  ],
  [
    'opening a listed call',
    { calls: [call({ held: false })] },
    { calls: [call({ held: false })], onScreen: 'a' },
    [],
  ],
  ['a missed call', {}, { missed: [call({ missed: {} })] }, ['missed']],
  ['handling it', { missed: [call({ missed: {} })] }, { calls: [call({ missed: {} })], onScreen: 'a' }, []],
  ['losing one link of two', { links: [UP, UP] }, { links: [UP, DOWN] }, ['link-lost']],
  ['a link that stays down', { links: [UP, DOWN] }, { links: [UP, DOWN] }, []],
  ['losing a spare connection', { links: [UP, UP, { ...UP, extra: true }] }, { links: [UP, UP] }, []],
  ['the station falling silent', {}, { silent: true }, ['silent']],
  ['its staying silent', { silent: true }, { silent: true }, []],
])('what is told of %s', (_, before, after, kinds) => {
  expect(happeningsBetween(watched(before), watched(after)).map(({ kind }) => kind)).toEqual(kinds);
});
