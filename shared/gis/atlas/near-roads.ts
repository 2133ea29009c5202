/** The nearest named road and the nearest intersection. */
import { movementBetween } from '../../geo/movement.ts';
import type { LatLon } from '../../geo/shape.ts';
import type { NearIntersection, NearRoad } from '../findings.ts';
import { at } from './columns.ts';
import { Ground, lengthOf, nearestOn, type Offset } from './ground.ts';
import type { RoadLayer } from './layer.ts';

/** In metres. Anything farther is no help in finding a caller. */
export const ROAD_REACH = 3000;

/** In metres. Vertices this close were meant to be one, and rounding or reprojection parted them. */
const SNAP = 0.25;

const WIDEST_STEP = 240;

/** Searches start small and widen slowly, so that one from a lake reads only the shore of the town beside it. */
function* widening(from: number): Generator<number> {
  for (let step = 60; from + step < ROAD_REACH; step += Math.min(step, WIDEST_STEP)) yield from + step;
  yield ROAD_REACH;
}

export function nearestRoad(layers: readonly RoadLayer[], ground: Ground): NearRoad | undefined {
  for (const reach of widening(0)) {
    let best: { name: string; offset: Offset } | undefined;
    let least = reach;
    for (const { paths, streets } of layers) {
      paths.visit(ground.box(reach), (road, vertex) => {
        const offset = nearestOn(paths.segment(vertex, ground));
        if (lengthOf(offset) >= least || !streets.nameOf(road)) return;
        least = lengthOf(offset);
        best = { name: streets.nameOf(road), offset };
      });
    }
    if (best) return { name: best.name, away: movementBetween(ground.origin, ground.placeAt(best.offset)) };
  }
  return undefined;
}

/** A way out of a vertex, along a named road. */
interface Arm {
  readonly name: string;
  readonly stems: readonly string[];
  readonly rank: number;
  readonly level: number;
}

function armsAt(layers: readonly RoadLayer[], place: LatLon): Arm[] {
  const ground = new Ground(place);
  const arms: Arm[] = [];
  for (const { paths, streets, ranks, levels } of layers) {
    paths.visit(ground.box(SNAP), (road, vertex) => {
      const { from, to } = paths.segment(vertex, ground);
      const leaves = lengthOf(from) <= SNAP !== lengthOf(to) <= SNAP;
      if (!leaves || !streets.nameOf(road)) return;
      arms.push({
        name: streets.nameOf(road),
        stems: streets.stemsOf(road),
        rank: at(ranks, road),
        level: at(levels, road),
      });
    });
  }
  return arms;
}

/** Roads that run on through a vertex at different levels pass each other. A bridge that ends there joins the rest. */
function junctionsOf(arms: readonly Arm[]): (readonly Arm[])[] {
  const through = [...Map.groupBy(arms, ({ level }) => level).values()].filter(({ length }) => length > 1);
  return through.length > 1 ? through : [arms];
}

/** The two most important streets at a junction. Main Street East and Main Street West are one street. */
function streetsMeeting(arms: readonly Arm[]): [string, string] | undefined {
  // Two arms are one road that changes its name.
  if (arms.length < 3) return undefined;
  const [first, ...rest] = arms.toSorted((a, b) => a.rank - b.rank || (a.name < b.name ? -1 : 1));
  // Two streets may share an alias, such as a route number, and still be two.
  const second = rest.find(
    ({ stems }) => !first?.stems.includes(stems[0] ?? '') && !stems.includes(first?.stems[0] ?? ''),
  );
  return first && second && [first.name, second.name];
}

/** The vertices of named roads between two distances, nearest first. */
function verticesBetween(layers: readonly RoadLayer[], ground: Ground, from: number, to: number): LatLon[] {
  const found: { place: LatLon; metres: number }[] = [];
  for (const { paths, streets } of layers) {
    const consider = (road: number, vertex: number): void => {
      const place = paths.vertex(vertex);
      const metres = ground.metresTo(place);
      if (metres >= from && metres < to && streets.nameOf(road)) found.push({ place, metres });
    };
    paths.visit(ground.box(to), (road, vertex) => {
      consider(road, vertex);
      consider(road, vertex + 1);
    });
  }
  return found
    .sort((a, b) => a.metres - b.metres)
    .map(({ place }) => place)
    .filter((place, index, places) => {
      const previous = places[index - 1];
      return place.latitude !== previous?.latitude || place.longitude !== previous.longitude;
    });
}

/** Roads meet only at a vertex that they share. None is nearer than `road`. */
export function nearestIntersection(
  layers: readonly RoadLayer[],
  ground: Ground,
  road: NearRoad,
): NearIntersection | undefined {
  let searched = 0;
  for (const reach of widening(road.away.metres)) {
    for (const place of verticesBetween(layers, ground, searched, reach)) {
      const names = junctionsOf(armsAt(layers, place)).map(streetsMeeting).find(Boolean);
      if (names) return { names, away: movementBetween(ground.origin, place) };
    }
    searched = reach;
  }
  return undefined;
}
