/** A layer's features, packed into columns and indexed. */
import {
  type AreaKind,
  type Bounds,
  closed,
  type Feature,
  type LayerKind,
  ROAD_CLASSES,
  type RoadSide,
} from '../layers.ts';
import { BoxIndex } from './box-index.ts';
import { at, type Interned, Interner, NumberColumn } from './columns.ts';
import { type Paths, PathsBuilder } from './paths.ts';
import { seamsOf } from './seams.ts';
import { StreetColumn } from './street-column.ts';

export interface Sides {
  /** Two numbers a road: from and to. */
  readonly ranges: Float64Array;
  readonly details: Interned<Pick<RoadSide, 'parity' | 'communities'> | null>;
}

export interface RoadLayer {
  readonly kind: 'roads';
  readonly bounds: Bounds | undefined;
  readonly paths: Paths;
  readonly streets: StreetColumn;
  /** Indexes into ROAD_CLASSES. */
  readonly ranks: Uint8Array;
  readonly levels: Int8Array;
  readonly left: Sides;
  readonly right: Sides;
}

export interface AddressLayer {
  readonly kind: 'addresses';
  readonly bounds: Bounds | undefined;
  readonly longitudes: Float64Array;
  readonly latitudes: Float64Array;
  readonly index: BoxIndex;
  readonly numbers: Interned<string>;
  readonly streets: StreetColumn;
  readonly communities: Interned<readonly string[]>;
  /** Here and in `landmarks`, an empty string is none. */
  readonly units: Interned<string>;
  readonly landmarks: Interned<string>;
}

export interface Polygon {
  readonly name: string | undefined;
  /** Paths: the outer ring and then its holes. */
  readonly rings: readonly number[];
}

export interface AreaLayer {
  readonly kind: AreaKind;
  readonly bounds: Bounds | undefined;
  readonly paths: Paths;
  readonly polygons: readonly Polygon[];
  readonly polygonOfRing: readonly Polygon[];
  /** Segments between two parts of a boundary, which are no edge of it. Empty in any other layer. */
  readonly seams: ReadonlySet<number>;
  /** Of `polygons`. */
  readonly index: BoxIndex;
}

export type Layer = RoadLayer | AddressLayer | AreaLayer;

export interface LayerBuilder {
  /** A feature that belongs in another kind of layer is left out. */
  add(feature: Feature): void;
  finish(): Layer;
}

function sidesBuilder(): { add(side: RoadSide | undefined): void; finish(): Sides } {
  const ranges = new NumberColumn();
  const details = new Interner<Pick<RoadSide, 'parity' | 'communities'> | null>();
  return {
    add(side) {
      ranges.push(side?.from ?? 0);
      ranges.push(side?.to ?? 0);
      details.push(side ? { parity: side.parity, communities: side.communities } : null);
    },
    finish: () => ({ ranges: ranges.floats(), details: details.finish() }),
  };
}

function roadsBuilder(): LayerBuilder {
  const lines = new PathsBuilder();
  const names = new Interner<readonly string[]>();
  const [ranks, levels] = [new NumberColumn(), new NumberColumn()];
  const [left, right] = [sidesBuilder(), sidesBuilder()];
  return {
    add(road) {
      if (road.kind !== 'road' || road.path.length < 4) return;
      lines.add(road.path);
      names.push([road.name ?? '', ...road.aliases]);
      ranks.push(ROAD_CLASSES.indexOf(road.roadClass));
      levels.push(road.level ?? 0);
      left.add(road.left);
      right.add(road.right);
    },
    finish() {
      const paths = lines.finish();
      return {
        kind: 'roads',
        bounds: paths.bounds,
        paths,
        streets: new StreetColumn(names.finish()),
        ranks: new Uint8Array(ranks.integers()),
        levels: new Int8Array(levels.floats()),
        left: left.finish(),
        right: right.finish(),
      };
    },
  };
}

function addressesBuilder(): LayerBuilder {
  const [xs, ys] = [new NumberColumn(), new NumberColumn()];
  const [numbers, units, landmarks] = [
    new Interner<string>(),
    new Interner<string>(),
    new Interner<string>(),
  ];
  const [names, communities] = [new Interner<readonly string[]>(), new Interner<readonly string[]>()];
  return {
    add(point) {
      if (point.kind !== 'address') return;
      xs.push(point.longitude);
      ys.push(point.latitude);
      numbers.push(point.number);
      units.push(point.unit ?? '');
      landmarks.push(point.landmark ?? '');
      names.push([point.street, ...point.aliases]);
      communities.push(point.communities);
    },
    finish() {
      const [longitudes, latitudes] = [xs.floats(), ys.floats()];
      const index = new BoxIndex(longitudes.length, (row) => {
        const [x, y] = [at(longitudes, row), at(latitudes, row)];
        return [x, y, x, y];
      });
      return {
        kind: 'addresses',
        bounds: index.bounds,
        longitudes,
        latitudes,
        index,
        numbers: numbers.finish(),
        streets: new StreetColumn(names.finish()),
        communities: communities.finish(),
        units: units.finish(),
        landmarks: landmarks.finish(),
      };
    },
  };
}

function areasBuilder(kind: AreaKind): LayerBuilder {
  const lines = new PathsBuilder();
  const polygons: Polygon[] = [];
  const polygonOfRing: Polygon[] = [];
  return {
    add(area) {
      if (area.kind !== 'area') return;
      for (const drawn of area.polygons.filter(([outer = []]) => outer.length >= 6)) {
        const rings = drawn.filter((ring) => ring.length >= 6);
        const polygon = { name: area.name, rings: rings.map((_, ring) => polygonOfRing.length + ring) };
        polygons.push(polygon);
        for (const ring of rings) {
          lines.add(closed(ring));
          polygonOfRing.push(polygon);
        }
      }
    },
    finish() {
      const paths = lines.finish();
      const index = new BoxIndex(polygons.length, (row) => paths.boundsOf(at(at(polygons, row).rings, 0)));
      const seams = seamsOf(paths, kind === 'boundary' ? polygons.map(({ rings }) => rings) : []);
      return { kind, bounds: paths.bounds, paths, polygons, polygonOfRing, seams, index };
    },
  };
}

export function layerBuilder(kind: LayerKind): LayerBuilder {
  if (kind === 'roads') return roadsBuilder();
  return kind === 'addresses' ? addressesBuilder() : areasBuilder(kind);
}
