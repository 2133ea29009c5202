import { expect, it } from 'vitest';
import { inOrder, standingOf, usualRelease } from '../../../shared/centre/room.ts';
import ANNOUNCEMENT from '../../fixtures/centre-room-v1/announcement.json' with { type: 'json' };

const desk = (changes) => ({
  ...ANNOUNCEMENT,
  key: changes.position,
  presence: 'live',
  quiet: 0,
  ...changes,
});
const [UP, DOWN] = [{ state: 'up' }, { state: 'down' }];

it.each([
  ['well', {}],
  ['caution', { links: [UP, DOWN] }],
  ['caution', { alarms: ['of-a-later-release'] }],
  ['caution', { behind: 200 }],
  ['danger', { links: [DOWN, { ...UP, reach: 'on-demand' }] }],
  ['danger', { alarms: ['journal-failing'] }],
  ['danger', { presence: 'silent', call: undefined }],
  ['danger', { presence: 'quit' }],
  ['away', { presence: 'quit', call: undefined }],
])('judges %s a workstation with %j', (standing, changes) => {
  expect(standingOf(desk(changes))).toBe(standing);
});

it('lists trouble first and then by position, in whatever order they were heard', () => {
  const room = [
    desk({ position: '30', presence: 'silent' }),
    ...['*', '9', '010', '17', 'A2', 'A10'].map((position) => desk({ position })),
    { key: '1', position: '1', presence: 'off' },
  ];
  expect(inOrder(room.toReversed())).toEqual(room);
});

it('takes the usual release from the live workstations, and its own in a tie', () => {
  const room = [desk({ release: '1' }), desk({ release: '2' }), desk({ release: '1', presence: 'quit' })];
  expect(usualRelease(room, '2')).toBe('2');
  expect(usualRelease([...room, desk({ release: '1' })], '2')).toBe('1');
});
