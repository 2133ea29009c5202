import { describe, expect, it } from 'vitest';
import {
  angle,
  length,
  measure,
  point,
  polygon,
  pos,
  posList,
  SHAPES,
  SOLID,
  SOLID_RING,
  shape,
  tuple,
} from './documents.ts';
import { recordOf, shapeOf, valuesListed } from './read.ts';

const centre = { latitude: 45.42, longitude: -75.69 };
const HERE = pos('45.42 -75.69');
const axes = { semiMajor: 90, semiMinor: 40, orientation: 31.5 };
const corners = [
  { latitude: 45, longitude: -75 },
  { latitude: 45.01, longitude: -75 },
  { latitude: 45.01, longitude: -75.01 },
];
const coordinates = (text) => `<gml:coordinates>${text}</gml:coordinates>`;

describe('a shape', () => {
  it.each([
    ['point', { centre, altitude: 71.5 }],
    ['circle', { centre, radius: 25 }],
    ['sphere', { centre, altitude: 71.5, radius: 12.5 }],
    ['ellipse', { centre, ...axes }],
    ['ellipsoid', { centre, ...axes, altitude: 71.5, semiVertical: 4 }],
    ['arc-band', { origin: centre, innerRadius: 500, outerRadius: 900, startAngle: 350, openingAngle: 60 }],
    ['polygon', { corners }],
    ['prism', { corners, altitude: 60, height: 3 }],
  ])('%s keeps every value', (kind, values) => {
    expect(shapeOf(SHAPES[kind])).toMatchObject({ kind, ...values });
  });

  it('in feet and radians is given in metres and degrees', () => {
    const sizes = measure('semiMajorAxis', 100, 9002) + measure('semiMinorAxis', 39.37, 9003);
    expect(
      shapeOf(shape('Ellipse', HERE + sizes + measure('orientation', -Math.PI / 2, 9101))),
    ).toMatchObject({
      semiMajor: 30.48,
      semiMinor: 12,
      orientation: 270,
    });
  });

  it('with no unit or system named has those of the standard', () => {
    expect(shapeOf(`<gs:Circle>${HERE}<gs:radius>9</gs:radius></gs:Circle>`)).toEqual({
      kind: 'circle',
      centre,
      radius: 9,
    });
  });

  it.each([
    [
      'minutes and seconds',
      `<gml:location>${point(coordinates('45:25:12N 75:41:24W'), 'epsg:4326')}</gml:location>`,
    ],
    ['a comma', point(coordinates('45.42,-75.69'))],
    ['a system named by URL', point(HERE, 'http://www.opengis.net/def/crs/EPSG/0/4326')],
    ['longitude first', point(pos('-75.69 45.42'), 'urn:ogc:def:crs:OGC:1.3:CRS84')],
  ])('written with %s is in the same place', (_, xml) => {
    expect(shapeOf(xml).centre).toEqual({
      latitude: expect.closeTo(45.42, 9),
      longitude: expect.closeTo(-75.69, 9),
    });
  });

  it.each([
    ['a list', posList('45 -75 45.01 -75 <!-- c --> 45.01 -75.01 45 -75')],
    ['an open list', posList('45 -75 45.01 -75 45.01 -75.01')],
    ['a list with heights that it does not declare', posList(SOLID_RING)],
    ['coordinates', coordinates('45.0,-75.0 45.01,-75.0 45.01,-75.01 45.0,-75.0')],
  ])('whose ring is %s has the same corners', (_, ring) => {
    expect(shapeOf(polygon(ring)).corners).toEqual(corners);
  });

  it.each([
    ['an unknown unit', measure('radius', 77, 9999), '77'],
    ['a negative radius', length('radius', -5), '-5'],
    ['a radius of nothing', length('radius', 0), '0'],
  ])('with %s keeps its centre, claims no uncertainty, and lists the value', (_, radius, value) => {
    const record = recordOf(tuple(shape('Circle', HERE + radius)));
    expect(record.phase2.shape).toEqual({ kind: 'point', centre });
    expect(valuesListed(record)).toContain(value);
  });

  it.each(['95 -75', '0 0', '45,42 -75,69', '75:41:24W 45:25:12N', 'NaN NaN'])(
    'at "%s" is kept as received and not plotted',
    (text) => {
      const [latitude, longitude] = text.split(' ');
      expect(shapeOf(point(pos(text)))).toEqual({ kind: 'unplottable', latitude, longitude });
    },
  );

  it.each([
    ['LineString', shape('LineString', posList('45 -75 46 -75')), '45 -75 46 -75'],
    ['Point urn:ogc:def:crs:EPSG::4267', point(HERE, 'urn:ogc:def:crs:EPSG::4267'), '45.42 -75.69'],
    ['ArcBand', shape('ArcBand', HERE + length('innerRadius', 5) + angle('startAngle', 9)), '45.42 -75.69'],
    ['Polygon', polygon(posList('45 -75 95 -75 46 -76 45 -75')), '45 -75 95 -75 46 -76 45 -75'],
    ['Polygon (2)', polygon(posList('45 -75 1 46 -75 1 45 -75 1'), SOLID), '45 -75 1 46 -75 1 45 -75 1'],
  ])('that cannot be read is named as %s, with its values listed', (unreadable, xml, value) => {
    const record = recordOf(tuple(xml));
    expect(record.phase2.shape).toMatchObject({ kind: 'unplottable', unreadable });
    expect(valuesListed(record)).toContain(value);
  });
});
