/** The centre's map, in memory: what is around a fix, where an address is, and what to draw. */

import type { Address } from '../../ali/record.ts';
import type { Shape } from '../../geo/shape.ts';
import type { Placement, Scene, Surroundings, ZoneKind } from '../findings.ts';
import type { AreaKind, Bounds } from '../layers.ts';
import { overlap, unionOf } from './box-index.ts';
import { footprintOf } from './footprint.ts';
import { Ground } from './ground.ts';
import type { AddressLayer, AreaLayer, Layer, RoadLayer } from './layer.ts';
import { addressesWithin } from './near-addresses.ts';
import { nearestIntersection, nearestRoad } from './near-roads.ts';
import { Gazetteer } from './place.ts';
import { areasInView, numbersInView, roadsInView } from './scene.ts';
import { findServiceArea, findZones } from './zones.ts';

export { type Layer, layerBuilder } from './layer.ts';

const ZONE_KINDS: readonly ZoneKind[] = ['psap', 'police', 'fire', 'ems'];

/** In metres. A house on the last road of the data is still on the map. */
const EXTENT_MARGIN = 100;

/** Layers of one kind act as one. They bring their own indexes, so an atlas is cheap to make again. */
export class Atlas {
  /** Of every layer. Undefined when there is nothing in any. */
  readonly bounds: Bounds | undefined;
  readonly #roads: readonly RoadLayer[];
  readonly #addresses: readonly AddressLayer[];
  readonly #areas: readonly AreaLayer[];
  readonly #gazetteer: Gazetteer;

  constructor(layers: readonly Layer[]) {
    const filled = layers.filter(({ bounds }) => bounds);
    this.bounds = unionOf(filled.map(({ bounds }) => bounds));
    this.#roads = filled.filter((layer) => layer.kind === 'roads');
    this.#addresses = filled.filter((layer) => layer.kind === 'addresses');
    this.#areas = filled.filter((layer) => layer.kind !== 'roads' && layer.kind !== 'addresses');
    this.#gazetteer = new Gazetteer(this.#addresses, this.#roads);
  }

  /** A point's uncertainty is unknown, so it holds no addresses and crosses nothing. */
  surroundings(shape: Shape): Surroundings {
    const ground = new Ground(shape.centre);
    const footprint = footprintOf(shape, ground);
    const road = nearestRoad(this.#roads, ground);
    const boundary = this.#areasOf('boundary');
    return {
      road,
      intersection: road && nearestIntersection(this.#roads, ground, road),
      addresses: this.#addresses.length > 0 ? addressesWithin(this.#addresses, ground, footprint) : undefined,
      zones: ZONE_KINDS.flatMap((kind) => {
        const layers = this.#areasOf(kind);
        return layers.length > 0 ? [findZones(kind, layers, ground, footprint)] : [];
      }),
      serviceArea: boundary.length > 0 ? findServiceArea(boundary, ground, footprint) : undefined,
      mapData: this.#coverage(ground),
    };
  }

  place(address: Address): Placement {
    return this.#gazetteer.place(address);
  }

  /** `zoom` is Web Mercator's, with tiles of 256 pixels. */
  scene(bounds: Bounds, zoom: number): Scene {
    return {
      roads: roadsInView(this.#roads, bounds, zoom),
      numbers: numbersInView(this.#addresses, bounds, zoom),
      areas: areasInView(this.#areas, bounds, zoom),
    };
  }

  #areasOf(kind: AreaKind): AreaLayer[] {
    return this.#areas.filter((layer) => layer.kind === kind);
  }

  #coverage(ground: Ground): Surroundings['mapData'] {
    const extents = [...this.#roads, ...this.#addresses].flatMap(({ bounds }) => (bounds ? [bounds] : []));
    if (extents.length === 0) return undefined;
    return extents.some((extent) => overlap(extent, ground.box(EXTENT_MARGIN))) ? 'inside' : 'outside';
  }
}
