/** Brings a file's coordinates to WGS 84, and refuses those that cannot be what the file says they are. */
import proj4 from 'proj4';
import { listed, Refusal } from './refusal.ts';
import type { Coordinates, Projection } from './row.ts';

function areDegrees(x: number, y: number): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

/** With its axes swapped, eastern North America lands in Antarctica or the empty ocean north of it. */
function isInhabited(longitude: number, latitude: number): boolean {
  const swapped = latitude < -60 || (latitude < -50 && longitude > 0 && longitude < 90);
  return areDegrees(longitude, latitude) && !swapped;
}

function position(x: number, y: number): string {
  return `x ${Number(x.toFixed(5))}, y ${Number(y.toFixed(5))}`;
}

export const WGS84: Projection = (path) => {
  for (let at = 0; at < path.length; at += 2) {
    const x = path[at] as number;
    const y = path[at + 1] as number;
    if (!isInhabited(x, y)) return position(x, y);
  }
  return undefined;
};

/** What proj4 makes of a definition, beyond what its types declare. */
interface ParsedDefinition {
  readonly a?: number;
  readonly projName?: string;
  readonly datum_params?: unknown;
}

/** NAD83, ETRS89 and every other datum on this ellipsoid lie within about 2 m of WGS 84. */
const GRS80_RADIUS = 6_378_137;

/** proj4 leaves a datum unshifted when it lacks the grid, which for NAD27 is an error of up to 100 m. */
function isDatumKnown({ a, datum_params }: ParsedDefinition): boolean {
  return Math.abs((a ?? 0) - GRS80_RADIUS) < 0.5 || Boolean(datum_params);
}

function reproject(definition: string, name: string): Projection {
  const source = new proj4.Proj(definition);
  const parsed = source as ParsedDefinition;
  if (parsed.projName === 'identity' || !isDatumKnown(parsed)) throw new RangeError(name);
  const isGrid = parsed.projName !== 'longlat';
  const converter = proj4(source, 'EPSG:4326');
  return (path: Coordinates) => {
    for (let at = 0; at < path.length; at += 2) {
      const x = path[at] as number;
      const y = path[at + 1] as number;
      // A grid's false origin keeps its coordinates far from zero, so small ones are mislabelled degrees.
      const place = isGrid === areDegrees(x, y) ? undefined : converter.forward({ x, y });
      if (!place || !isInhabited(place.x, place.y)) return `${position(x, y)} (${name})`;
      path[at] = place.x;
      path[at + 1] = place.y;
    }
    return undefined;
  };
}

/** `definition` is well-known text, as in a .prj, or a PROJ string. */
export function projectionOf(definition: string, name = /"([^"]*)"/.exec(definition)?.[1]): Projection {
  const evidence = listed([name ?? definition]);
  try {
    return reproject(definition, evidence);
  } catch {
    throw new Refusal('wrong-projection', evidence);
  }
}
