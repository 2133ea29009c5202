import { expect, test } from 'vitest';
import { exportedLocation } from '../../../shared/export/locations.ts';
import { mergeCopies } from '../../../shared/export/merge-copies.ts';
import { locationWriter } from '../../../shared/export/write.ts';
import { unreadableShape } from '../../../shared/geo/build-shape.ts';
import { isWellShaped } from '../../../shared/journal/entry-shape.ts';
import { locationRow } from '../../../shared/log/rows.ts';
import { SHAPES } from '../../support/shapes.ts';

const at = '2026-06-04T19:51:10.000Z';
const located = (shape) => ({ phase2: { kind: 'fix', shape } });
const rowOf = (record) => locationRow({ key: 'call' }, { record, received: { at }, decision: 'shown' });
const written = (format, shape) =>
  locationWriter(format, 'en').row(exportedLocation(rowOf(located(shape)), {}), 0);

test('GeoJSON and KML have the closed outline, with its hole', () => {
  const { geometry, properties } = JSON.parse(written('geojson', SHAPES.ring));
  expect(geometry.type).toBe('Polygon');
  expect(geometry.coordinates).toHaveLength(2);
  for (const ring of geometry.coordinates) {
    expect(ring.at(-1)).toEqual(ring[0]);
    expect(written('kml', SHAPES.ring)).toContain(ring.join(' '));
  }
  expect(written('kml', SHAPES.ring)).toMatch(/<Point>.*<outerBoundaryIs>.*<innerBoundaryIs>/s);
  expect(JSON.parse(properties.shapeDetail)).toEqual(SHAPES.ring);
});

test('a row has the shape and the altitude', () => {
  expect(JSON.parse(written('jsonl', SHAPES.prism))).toMatchObject({
    ...SHAPES.prism.centre,
    uncertainty: 24,
    shape: 'prism',
    shapeDetail: SHAPES.prism,
    altitude: 37.5,
    altitudeUncertainty: 1.5,
  });
  expect(written('csv', SHAPES.prism)).toContain(',prism,37.5,1.5,"{""kind""');
});

test('a tower or an unreadable shape gives the caller no position', () => {
  const { origin } = SHAPES.band;
  expect(rowOf({ site: { kind: 'tower', address: {}, shape: SHAPES.band } })).toMatchObject({
    latitude: null,
    shape: null,
    towerLatitude: origin.latitude,
  });
  expect(rowOf(located(unreadableShape('Curve')))).toMatchObject({ latitude: null, unplottable: 'Curve' });
});

test('a row stored without its shape is the same circle as one stored with it', () => {
  const row = rowOf(located(SHAPES.circle));
  const { shape, shapeDetail, altitude, altitudeUncertainty, ...stored } = row;
  const copies = [
    { journal: 'a', rows: [stored] },
    { journal: 'b', rows: [row] },
  ];
  expect(mergeCopies(copies, {})).toMatchObject([{ shapeDetail: SHAPES.circle, workstations: 'a b' }]);
});

test('an imported journal may hold every shape, but none that lacks a measure', () => {
  const imports = (shape) => {
    const record = {
      status: { code: 'Ok' },
      service: 'unknown',
      agencies: [],
      otherFields: [],
      ...located(shape),
    };
    const stamp = { v: 1, seq: 1, at, tick: 0, workstation: 'a', prev: '' };
    const origin = { link: 'a', connection: 'a', peer: 'a', raw: { text: '' } };
    return isWellShaped({ ...stamp, ...origin, type: 'received', news: { kind: 'record', record } });
  };
  expect([...Object.values(SHAPES), unreadableShape('Curve')].filter((shape) => !imports(shape))).toEqual([]);
  const broken = [
    { ...SHAPES.band, origin: undefined },
    { ...SHAPES.prism, corners: [] },
    { ...SHAPES.ellipse, semiMinor: '60' },
  ];
  expect(broken.filter(imports)).toEqual([]);
});
