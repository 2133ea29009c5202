import { describe, expect, it } from 'vitest';
import { parseSettings } from '../../../../electron/station/settings/read-settings.ts';
import { LOOPBACK_LINK } from '../../../support/workstation.ts';

const read = (host, positions, position) =>
  parseSettings(
    Buffer.from(JSON.stringify({ position, positions, links: [LOOPBACK_LINK] })),
    'site.json',
    host,
  );

const FLEET = { 'DESK-1': 1, 'desk-10': '10', 'Desk-2.East.example.': '2', 'desk-1.west.example': '31' };

describe('positions by host name', () => {
  it.each([
    ['desk-1', '1'],
    ['DESK-10', '10'],
    ['desk-1.east.example', '1'],
    ['DESK-1.WEST.EXAMPLE', '31'],
    ['DESK-2', '2'],
    ['desk-2.east.example', '2'],
    ['desk-2.west.example', '99'],
    ['desk', '99'],
    ['constructor', '99'],
  ])('seats %s at %s', (host, position) => {
    expect(read(host, FLEET, 99).position).toBe(position);
  });

  it('names a machine that has no position', () => {
    expect(() => read('DESK-9', FLEET)).toThrow('this machine, "DESK-9", is not in "positions"');
  });

  it('does not guess between two domains, even with a fallback', () => {
    expect(() => read('a', { 'a.east': 1, 'a.west': 2 }, 99)).toThrow('could be a.east or a.west');
  });

  it.each([
    [{ a: 1, A: 2 }, /"positions.A" \(line 1, column \d+\) repeats an earlier host name/],
    [{ 'a, b': 1 }, 'must be one host name'],
    [{ a: 1, b: '' }, /"positions.b" .* must be a position/],
    [['a'], 'must give host names their positions'],
  ])('refuses %j', (positions, problem) => {
    expect(() => read('a', positions)).toThrow(problem);
  });
});
