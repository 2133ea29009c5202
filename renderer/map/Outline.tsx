import type { LatLngTuple } from 'leaflet';
import { type ReactNode, useMemo } from 'react';
import { Circle, Polygon } from 'react-leaflet';
import { outlineOf } from '../../shared/geo/outline.ts';
import type { LatLon, Shape } from '../../shared/geo/shape.ts';

export function tupleOf({ latitude, longitude }: LatLon): LatLngTuple {
  return [latitude, longitude];
}

interface Props {
  readonly shape: Shape;
  readonly as: 'current' | 'preview' | 'trail' | 'address' | 'interpolated' | 'tower' | 'other';
}

/** The edge of a shape on the ground. A point has none. */
export function Outline({ shape, as }: Props): ReactNode {
  const rings = useMemo(
    () => ('radius' in shape ? [] : outlineOf(shape).map((ring) => ring.map(tupleOf))),
    [shape],
  );
  const className = `uncertainty-${as}`;
  if ('radius' in shape)
    return (
      <Circle
        className={className}
        center={tupleOf(shape.centre)}
        radius={shape.radius}
        interactive={false}
      />
    );
  if (rings.length === 0) return null;
  // Leaflet's smoothing would turn a small ellipse into a few straight sides.
  return (
    <Polygon className={`${className} not-round`} positions={rings} smoothFactor={0} interactive={false} />
  );
}
