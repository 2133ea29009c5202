/** A shape in words, for whoever cannot see the map. */
import { notate } from '../../shared/geo/notation.ts';
import { altitudeOf, asReceived, type Shape, type Unplottable } from '../../shared/geo/shape.ts';
import type { Say } from '../text/catalogue.ts';
import { distance, line } from '../text/quantities.ts';

const AXES = [0, 45, 90, 135] as const;

/** In whole degrees, from 0 up to `turn`. */
function bearing(degrees: number, turn = 360): number {
  return ((Math.round(degrees) % turn) + turn) % turn;
}

/** Nothing for a point or a circle, since the uncertainty says all of it. */
function figureWords(say: Say, shape: Shape): string | undefined {
  switch (shape.kind) {
    case 'point':
    case 'circle':
      return undefined;
    case 'sphere':
      return say('shape.sphere');
    case 'ellipse':
    case 'ellipsoid': {
      // A sender may swap the two axes. The longer one is then at right angles to the orientation.
      const { semiMajor, semiMinor, orientation } = shape;
      const degrees = bearing(orientation + (semiMinor > semiMajor ? 90 : 0), 180);
      return say(`shape.${shape.kind}`, {
        major: distance(say, Math.max(semiMajor, semiMinor)),
        minor: distance(say, Math.min(semiMajor, semiMinor)),
        axis: say(`shape.axis.${AXES[Math.round(degrees / 45)] ?? 0}`),
        degrees,
      });
    }
    case 'arc-band': {
      const { innerRadius, outerRadius, startAngle, openingAngle } = shape;
      const radii = { inner: distance(say, innerRadius), outer: distance(say, outerRadius) };
      if (openingAngle >= 360) return say('shape.ring', radii);
      return say('shape.arc-band', {
        ...radii,
        from: bearing(startAngle),
        to: bearing(startAngle + openingAngle),
      });
    }
    case 'polygon':
      return say('shape.polygon', { corners: shape.corners.length });
    case 'prism':
      return say('shape.prism', {
        corners: shape.corners.length,
        height: height(say, Math.abs(shape.height)),
      });
  }
}

/** To a tenth of a metre, since a floor is only three. */
function height(say: Say, metres: number): string {
  return say('unit.metres', { value: metres.toLocaleString(say.locale, { maximumFractionDigits: 1 }) });
}

function altitudeWords(say: Say, shape: Shape): string | undefined {
  const altitude = altitudeOf(shape);
  if (!altitude) return undefined;
  const spread = altitude.uncertainty === undefined ? '' : ` ±${height(say, altitude.uncertainty)}`;
  return say('shape.altitude', { altitude: height(say, altitude.metres) + spread });
}

/** What was received, as much as `Within 180 m` leaves out. It is empty for a plain circle. */
export function shapeWords(
  say: Say,
  { shape, method }: { readonly shape?: Shape | Unplottable; readonly method?: string },
): string {
  const said = method && say('shape.method', { method });
  if (!shape || shape.kind === 'unplottable') return line(said);
  return line(figureWords(say, shape), altitudeWords(say, shape), said);
}

/** Said beside the coordinates of a shape that was sent without any, lest they pass for a measured position. */
export function representativeWords(say: Say, shape: Shape | Unplottable): string | false {
  return ('origin' in shape || 'corners' in shape) && say('shape.representative');
}

/** The places that define a shape, from which it can be drawn again. */
export function definingPlaces(say: Say, shape: Shape | Unplottable): [label: string, value: string][] {
  if ('origin' in shape) return [[say('shape.origin'), notate(shape.origin, 'decimal').text]];
  if (!('corners' in shape)) return [];
  return [[say('shape.corners'), line(...shape.corners.map((corner) => notate(corner, 'decimal').text))]];
}

export function whyUnplottable(say: Say, { unreadable }: Unplottable): string {
  return say(unreadable === undefined ? 'where.unplottable' : 'shape.unreadable');
}

export function unplottableWords(say: Say, shape: Unplottable): string {
  const received =
    shape.unreadable === undefined ? asReceived(shape) : say('shape.received', { what: shape.unreadable });
  return line(whyUnplottable(say, shape), received);
}
