/** The eight shapes of RFC 5491 section 5.2. Whatever is not read into a shape is left to be listed as received. */
import { arcBand, polygon, prism, unreadableShape } from '../geo/build-shape.ts';
import type { Polygon, Shape, Unplottable } from '../geo/shape.ts';
import { clip, type FieldReader } from '../xml/field-reader.ts';
import { attribute, child, type XmlElement } from '../xml/tree.ts';
import { angle, bearing, metres } from './read-measure.ts';
import {
  type Crs,
  centreWritten,
  crsNamed,
  type Position,
  positionOf,
  ringWritten,
} from './read-positions.ts';

/** In metres. Less is what a sender writes when it does not know its uncertainty. */
const LEAST_RADIUS = 1;

/** Of one shape: its measures by name, and the elements that it was read from. */
class Parts {
  readonly used: XmlElement[] = [];
  readonly element: XmlElement;

  constructor(element: XmlElement) {
    this.element = element;
  }

  measure(name: string, read: (element: XmlElement | undefined) => number | undefined): number | undefined {
    const element = child(this.element, name);
    const value = read(element);
    if (element && value !== undefined) this.used.push(element);
    return value;
  }
}

const reach = (element: XmlElement | undefined): number | undefined => metres(element, LEAST_RADIUS);
const rise = (element: XmlElement | undefined): number | undefined =>
  metres(element, Number.NEGATIVE_INFINITY);

type Centred = (parts: Parts, position: Position) => Shape | undefined;

function round(kind: 'circle' | 'sphere'): Centred {
  return (parts, { place: centre, altitude }) => {
    const radius = parts.measure('radius', reach);
    return radius === undefined ? undefined : { kind, centre, altitude, radius };
  };
}

function oval(kind: 'ellipse' | 'ellipsoid'): Centred {
  return (parts, { place: centre, altitude }) => {
    const semiMajor = parts.measure('semiMajorAxis', reach);
    const semiMinor = parts.measure('semiMinorAxis', metres);
    const orientation = parts.measure('orientation', bearing);
    if (semiMajor === undefined || semiMinor === undefined || orientation === undefined) return undefined;
    const flat = { centre, altitude, semiMajor, semiMinor, orientation };
    const semiVertical = kind === 'ellipsoid' ? parts.measure('verticalAxis', metres) : undefined;
    return semiVertical === undefined
      ? { kind: 'ellipse', ...flat }
      : { kind: 'ellipsoid', ...flat, semiVertical };
  };
}

const band: Centred = (parts, { place: origin, altitude }) => {
  const innerRadius = parts.measure('innerRadius', metres);
  const outerRadius = parts.measure('outerRadius', reach);
  const startAngle = parts.measure('startAngle', bearing);
  const openingAngle = parts.measure('openingAngle', angle);
  if (innerRadius === undefined || outerRadius === undefined || startAngle === undefined) return undefined;
  if (innerRadius > outerRadius || openingAngle === undefined || openingAngle <= 0) return undefined;
  return arcBand({ origin, altitude, innerRadius, outerRadius, startAngle, openingAngle });
};

const CENTRED = new Map<string, Centred>([
  ['point', (_, { place: centre, altitude }) => ({ kind: 'point', centre, altitude })],
  ['circle', round('circle')],
  ['sphere', round('sphere')],
  ['ellipse', oval('ellipse')],
  ['ellipsoid', oval('ellipsoid')],
  ['arcband', band],
]);

function readCentred(parts: Parts, crs: Crs, read: Centred): Shape | Unplottable | undefined {
  const { elements, tuples } = centreWritten(parts.element);
  const [words] = tuples;
  if (!words || tuples.length > 1) return undefined;
  const position = positionOf(words, crs);
  if (!position) {
    const [latitude, longitude] = words.map(clip);
    return latitude && longitude && words.length <= 3 && !crs.longitudeFirst
      ? { kind: 'unplottable', latitude, longitude }
      : undefined;
  }
  const shape = read(parts, position);
  if (!shape) parts.used.length = 0;
  if (words.length === 2 || position.altitude !== undefined) parts.used.push(...elements);
  // A size that cannot be read leaves the centre, with its uncertainty unknown. A band's origin is not the caller.
  return (
    shape ??
    (read === band ? undefined : { kind: 'point', centre: position.place, altitude: position.altitude })
  );
}

function readPolygon(
  parts: Parts,
  element: XmlElement | undefined,
  crs: Crs,
): Polygon | Unplottable | undefined {
  const ring = child(element, 'exterior', 'LinearRing') ?? child(element, 'outerBoundaryIs', 'LinearRing');
  const { elements, tuples } = ringWritten(ring, crs);
  const corners = tuples.flatMap((words) => positionOf(words, crs) ?? []);
  if (corners.length === 0 || corners.length < tuples.length) return undefined;
  const altitude = corners[0]?.altitude;
  const level = corners.every((corner) => corner.altitude === altitude);
  if (level) for (const each of elements) parts.used.push(each);
  return polygon(
    corners.map(({ place }) => place),
    level ? altitude : undefined,
  );
}

function readKnown(parts: Parts, crs: Crs): Shape | Unplottable | undefined {
  const { element } = parts;
  const name = element.name.toLowerCase();
  const centred = CENTRED.get(name);
  if (centred) return readCentred(parts, crs, centred);
  if (name === 'polygon') return readPolygon(parts, element, crs);
  if (name !== 'prism') return undefined;
  const base = readPolygon(parts, child(element, 'base', 'Polygon'), crs);
  const height = parts.measure('height', rise);
  return base && height !== undefined ? prism(base, height) : base;
}

/** GML lets any part of a shape name its system. Those named, outermost first. */
function systemsNamed(element: XmlElement): string[] {
  return [attribute(element, 'srsName') ?? [], element.children.flatMap(systemsNamed)].flat();
}

export function readShape(fields: FieldReader, element: XmlElement): Shape | Unplottable {
  const systems = systemsNamed(element);
  const crs = crsNamed(systems[0]);
  const foreign = systems.find(
    (name) => !crsNamed(name) || crsNamed(name)?.longitudeFirst !== crs?.longitudeFirst,
  );
  const parts = new Parts(element);
  const shape = crs && foreign === undefined ? readKnown(parts, crs) : undefined;
  if (!shape)
    return unreadableShape([element.name, foreign ?? []].flat().join(' ').slice(0, 120).toWellFormed());
  if (shape.kind !== 'unplottable') for (const each of parts.used) fields.text(each);
  return shape;
}
