import { describe, expect, it } from 'vitest';
import { locationKind } from '../../../shared/ali/record.ts';
import { circle, civic, device, HOME, person, pos, shape, TIME, tuple } from './documents.ts';
import { recordOf, valuesListed } from './read.ts';

const confidence = (text) => `<con:confidence pdf="normal">${text}</con:confidence>`;
const UNKNOWN = shape('Blob', pos('45 -75'));

describe('the location in a presence document', () => {
  it.each([
    [
      'the first device',
      [person(circle(1)), tuple(circle(2)), device(circle(3)), device(circle(4))],
      [3, 4, 2, 1],
    ],
    [
      'the first tuple, when no device has one',
      [person(circle(1)), device(''), tuple(circle(2)), tuple(circle(3))],
      [2, 3, 1],
    ],
    ["a person's, as a last resort", [tuple(''), person(circle(1))], [1]],
  ])('is that of %s, and the others are kept in order', (_, holders, radii) => {
    const { phase2, otherLocations = [] } = recordOf(...holders);
    expect(
      [phase2, ...otherLocations.map(({ location }) => location)].map(({ shape }) => shape.radius),
    ).toEqual(radii);
  });

  it('is both an address and a fix when it is compound, with method, confidence and time', () => {
    const record = recordOf(device(circle() + confidence(67.5) + civic({ FLR: 4 }), 'Wiremap'));
    expect(record.site).toEqual({
      kind: 'civic',
      address: { floor: '4' },
      method: 'Wiremap',
      determinedAt: TIME,
    });
    expect(record.phase2).toMatchObject({
      kind: 'fix',
      confidence: 67.5,
      method: 'Wiremap',
      determinedAt: TIME,
    });
    expect(record.otherLocations).toBeUndefined();
  });

  it.each(['unknown', '0', '140'])('claims no confidence for "%s", and lists it', (text) => {
    const record = recordOf(tuple(circle() + confidence(text)));
    expect(record.phase2.confidence).toBeUndefined();
    expect(valuesListed(record)).toContain(text);
  });

  it('joins an address and a shape from elements of one type, and of no other', () => {
    expect(recordOf(tuple(civic(HOME)), tuple(circle(9)))).toMatchObject({
      site: { kind: 'civic' },
      phase2: { shape: { radius: 9 } },
    });
    expect(recordOf(device(civic(HOME)), tuple(circle())).phase2).toBeUndefined();
    expect(recordOf(tuple(circle()), tuple(civic(HOME))).site.address.houseNumber).toBe('012');
    expect(recordOf(device(circle()), tuple(civic(HOME))).site).toBeUndefined();
  });

  it("is never a person's shape beside a device's address", () => {
    expect(locationKind(recordOf(person(circle()), device(civic(HOME))))).toBe('civic');
  });

  it.each(['Cell', 'CELL'])('is a tower and no fix when the method is %s', (method) => {
    const record = recordOf(tuple(circle(2000) + civic(HOME), method));
    expect(record).toMatchObject({ service: 'wireless', phase2: undefined });
    expect(record.site).toMatchObject({
      kind: 'tower',
      address: { houseNumber: '012' },
      shape: { radius: 2000 },
    });
  });

  it('is a fix beside the tower when the tower comes first', () => {
    expect(recordOf(device(circle(2000), 'Cell'), tuple(circle(9)))).toMatchObject({
      site: { kind: 'tower' },
      phase2: { shape: { radius: 9 } },
    });
  });

  it('keeps its address when its shape cannot be read', () => {
    expect(recordOf(tuple(UNKNOWN + civic(HOME)))).toMatchObject({
      site: { address: { houseNumber: '012' } },
      phase2: { shape: { unreadable: 'Blob' } },
    });
  });

  it('is a readable shape rather than an unreadable one before it', () => {
    expect(recordOf(device(UNKNOWN), tuple(circle(9)))).toMatchObject({
      phase2: { shape: { radius: 9 } },
      otherLocations: [{ source: 'device d', location: { shape: { unreadable: 'Blob' } } }],
    });
  });

  it('is a country alone only when there is nothing finer', () => {
    const country = device(civic({ country: 'CA' }));
    expect(recordOf(country).site.address).toEqual({ country: 'CA' });
    expect(recordOf(country, tuple(circle(9)))).toMatchObject({
      site: undefined,
      phase2: { shape: { radius: 9 } },
      otherLocations: [{ location: { address: { country: 'CA' } } }],
    });
  });

  it('is not found when there is none', () => {
    expect(recordOf(tuple(civic({})))).toMatchObject({
      status: { code: 'NotFound' },
      site: undefined,
      phase2: undefined,
    });
  });

  it('is one of a bounded number', () => {
    expect(recordOf(...Array(500).fill(tuple(circle()))).otherLocations).toHaveLength(15);
  });
});
