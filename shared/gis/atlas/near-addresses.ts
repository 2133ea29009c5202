/** The addresses inside a shape. */

import { movementBetween } from '../../geo/movement.ts';
import type { LatLon } from '../../geo/shape.ts';
import type { NearAddress, Surroundings } from '../findings.ts';
import { at } from './columns.ts';
import type { Footprint } from './footprint.ts';
import { type Ground, lengthOf, type Offset, spanOf } from './ground.ts';
import type { AddressLayer } from './layer.ts';

export const ADDRESSES_LISTED = 8;

/** Past this many, the exact number tells a call-taker nothing more. */
export const ADDRESSES_COUNTED = 500;

/** In metres. Points with one address that lie this close are one site's units, and not namesakes. */
export const SITE_WIDTH = 150;

interface Found {
  readonly layer: AddressLayer;
  readonly row: number;
  readonly offset: Offset;
  readonly metres: number;
}

export function placeOf({ longitudes, latitudes }: AddressLayer, row: number): LatLon {
  return { latitude: at(latitudes, row), longitude: at(longitudes, row) };
}

function labelOf({ layer, row }: Found): string {
  return `${layer.numbers.get(row)} ${layer.streets.nameOf(row)}`.trim();
}

function pointsBetween(layers: readonly AddressLayer[], ground: Ground, from: number, to: number): Found[] {
  const found: Found[] = [];
  for (const layer of layers) {
    for (const row of layer.index.within(ground.box(to))) {
      const offset = ground.offsetOf(layer.longitudes[row] ?? 0, layer.latitudes[row] ?? 0);
      const metres = lengthOf(offset);
      if (metres > from && metres <= to) found.push({ layer, row, offset, metres });
    }
  }
  return found.sort((a, b) => a.metres - b.metres);
}

/** The nearest point of each site, nearest first. Rings widen slowly, since the next may hold a whole town. */
function* sitesWithin(
  layers: readonly AddressLayer[],
  ground: Ground,
  { radius, holds }: Footprint,
): Generator<Found> {
  const seen = new Map<string, Offset[]>();
  let searched = -1;
  while (searched < radius) {
    const reach = Math.min(radius, searched + Math.max(150, searched / 8));
    for (const point of pointsBetween(layers, ground, searched, reach)) {
      if (!holds(point.offset)) continue;
      const label = labelOf(point);
      const sites = seen.get(label) ?? [];
      if (sites.some((from) => lengthOf(spanOf({ from, to: point.offset })) <= SITE_WIDTH)) continue;
      seen.set(label, [...sites, point.offset]);
      yield point;
    }
    searched = reach;
  }
}

function describe(point: Found, ground: Ground): NearAddress {
  const centre = placeOf(point.layer, point.row);
  const landmark = point.layer.landmarks.get(point.row) || undefined;
  return { label: labelOf(point), landmark, centre, away: movementBetween(ground.origin, centre) };
}

export function addressesWithin(
  layers: readonly AddressLayer[],
  ground: Ground,
  footprint: Footprint,
): Surroundings['addresses'] {
  const nearest: NearAddress[] = [];
  let count = 0;
  for (const site of sitesWithin(layers, ground, footprint)) {
    if (count === ADDRESSES_COUNTED) return { nearest, count, more: true };
    if (++count <= ADDRESSES_LISTED) nearest.push(describe(site, ground));
  }
  return { nearest, count, more: false };
}
