import { expect, it } from 'vitest';
import { labelPins } from '../../../renderer/map/room-labels.ts';

const pin = (name, x, y, more) => ({ name, x, y, look: '', reach: 2, chosen: false, ...more });

function labels(...pins) {
  const placed = labelPins(pins, (_, group) => group.map(({ name }) => name).join());
  return [...placed.values()].map(({ text, side }) => `${text} ${side}`);
}

it('names calls that are close together in one label, and others apart', () => {
  expect(labels(pin('11', 0, 0), pin('12', 5, 5), pin('13', 200, 0))).toEqual(['11,12 above', '13 above']);
});

it('never names a stale call with a live one at the same place', () => {
  expect(labels(pin('11', 0, 0, { look: 'stale' }), pin('12', 0, 0))).toEqual(['11 above', '12 below']);
});

it('leaves out a label that would touch another', () => {
  expect(
    labels(pin('11', 0, 0), pin('12', 0, 0, { look: 'stale' }), pin('13', 0, 0, { look: 'estimate' })),
  ).toEqual(['11 above', '12 below']);
});

it('hides no call under a label, unless to name the chosen one', () => {
  const around = [pin('12', 0, -22), pin('13', 0, 22)];
  expect(labels(pin('11', 0, 0), ...around)).toEqual(['12 above', '13 below']);
  expect(labels(pin('11', 0, 0, { chosen: true }), ...around)).toContain('11 above');
});
