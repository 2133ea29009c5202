import { expect, test } from 'vitest';
import { findCall } from '../../../shared/calls/call.ts';
import { boardAfter, pushed } from './entries.ts';

const started = (position) => ({ type: 'started', seat: { position, alsoShow: [] }, links: [] });
const held = ({ calls }) => calls.filter((call) => call.held).map(({ position }) => position);
const shown = (board) => findCall(board, board.onScreen).position;
const shift = [started('17'), pushed(1), pushed(2, { position: '18' }), pushed(3, { position: '19' })];
const take = {
  type: 'action',
  by: { position: '17' },
  action: { kind: 'take', call: boardAfter(...shift).calls[2].key },
};

test('a restart under another position holds and shows that position’s call', () => {
  const board = boardAfter(...shift, started('18'));
  expect([held(board), shown(board)]).toEqual([['18'], '18']);
});

test('a call that was taken stays held and on screen, until the network moves it', () => {
  const board = boardAfter(...shift, take, started('18'));
  expect([held(board), shown(board)]).toEqual([['18', '19'], '19']);
  expect(held(boardAfter(...shift, take, pushed(3, { position: '20' }), started('17')))).toEqual(['17']);
});
