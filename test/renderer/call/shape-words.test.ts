import { expect, test } from 'vitest';
import { shapeWords } from '../../../renderer/call/shape-words.ts';
import { summaryOf } from '../../../renderer/call/summary.ts';
import { SHAPES } from '../../support/shapes.ts';
import { speaking } from '../../support/speaking.ts';

const say = speaking('en');

test('the long axis is named rightly when the sender swaps the two', () => {
  const shape = { ...SHAPES.ellipse, semiMajor: 60, semiMinor: 220, orientation: 270 };
  expect(shapeWords(say, { shape })).toBe('Ellipse ±220 m by ±60 m, long axis north–south (0°)');
});

test('French has its own words and decimal mark', () => {
  expect(shapeWords(speaking('fr'), { shape: SHAPES.prism, method: 'GPS' }).replace(/\s/g, ' ')).toBe(
    'Prisme à 4 sommets, haut de 3 m · Altitude 37,5 m ±1,5 m (ellipsoïde WGS 84, ni le sol ni la mer) · Méthode : GPS',
  );
});

test('the summary has the shape, its labelled tower and the caller’s room', () => {
  const at = '2026-06-04T19:51:10.000Z';
  const picture = {
    call: { opened: { at }, state: { kind: 'live' }, reports: [] },
    record: { status: { code: 'Ok' }, service: 'unknown', agencies: [] },
    current: { fix: { shape: SHAPES.band }, report: { received: { at } } },
    site: { kind: 'civic', address: { text: '140 Maple Street', floor: '12', room: 'B' } },
    trail: [],
    flaws: [],
  };
  const text = summaryOf(say, picture, { findings: {}, format: 'decimal' });
  expect(text).toContain("Caller's location: 46.239058, -63.12789");
  expect(text).toContain('Shape: Arc band 400 m to 600 m from the tower, bearings 300° to 60°');
  expect(text).toContain('Tower of the arc band, not the caller: 46.23456');
  expect(text).toContain('Address: 140 Maple Street, FLOOR 12, ROOM B');
});
