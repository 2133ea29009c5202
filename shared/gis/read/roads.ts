/** Roads, from NENA's RoadCenterLine or OpenStreetMap's highways. */
import type { Road, RoadClass, RoadSide } from '../layers.ts';
import { type Fields, valuesOf } from './fields.ts';
import { distinct, nenaStreetNames, osmNames } from './names.ts';
import type { Coordinates, Part } from './row.ts';

type ClassPatterns = readonly (readonly [RoadClass, RegExp])[];

/** NENA's classes are the Census Bureau's, where `Primary` is a limited-access highway. */
const NENA_CLASSES: ClassPatterns = [
  ['highway', /^(primary|freeway|expressway|highway)/i],
  ['arterial', /^(secondary|ramp|arterial|collector)/i],
  ['trail', /trail|walkway|stairway|path/i],
  ['service', /^(service|alley|parking)/i],
];

const OSM_CLASSES: ClassPatterns = [
  ['highway', /^(motorway|trunk)$/i],
  ['arterial', /^(motorway|trunk|primary|secondary|tertiary)/i],
  ['trail', /^(track|path|footway|cycleway|bridleway|steps|pedestrian|corridor)/i],
  ['service', /^(service|busway|raceway)/i],
];

function classOf({ roadClass, highway }: Fields): RoadClass {
  const [patterns, value] = roadClass ? [NENA_CLASSES, roadClass] : [OSM_CLASSES, valuesOf(highway)[0] ?? ''];
  return patterns.find(([, pattern]) => pattern.test(value))?.[0] ?? 'local';
}

/** Shapefile exports write F for no. A passage through a building is at street level. */
function isSet(tag: string | undefined): boolean {
  return valuesOf(tag).some((value) => !/^(no?|f|false|0|building_passage)$/i.test(value));
}

/** `layer` only orders bridges and tunnels, since drawings from CAD have a column of that name too. */
function levelOf({ bridge, tunnel, layer }: Fields): number | undefined {
  if (!isSet(bridge) && !isSet(tunnel)) return undefined;
  if (/^-?[1-5]$/.test(layer ?? '')) return Number(layer);
  return isSet(bridge) ? 1 : -1;
}

/** OpenStreetMap also maps roads that are only planned, or gone. */
export function isUnbuilt({ highway }: Fields): boolean {
  return /^(proposed|planned|razed)$/i.test(highway ?? '');
}

const PARITIES: Readonly<Record<string, RoadSide['parity']>> = { O: 'odd', E: 'even', B: 'both' };

function parityOf(from: number, to: number): RoadSide['parity'] {
  if (from % 2 !== to % 2) return 'both';
  return from % 2 === 1 ? 'odd' : 'even';
}

function sideOf(fields: Fields, side: 'Left' | 'Right'): RoadSide | undefined {
  const from = Number(fields[`from${side}`]);
  const to = Number(fields[`to${side}`]);
  const code = fields[`parity${side}`]?.charAt(0).toUpperCase() ?? '';
  const isRange = Number.isInteger(from) && Number.isInteger(to) && Math.min(from, to) >= 0 && from + to > 0;
  // Parity Z means no addresses. Under a prefix, the range holds N12 and not 12.
  if (!isRange || code === 'Z' || fields[`prefix${side}`]) return undefined;
  const communities = distinct([
    fields[`municipality${side}`],
    fields[`locality${side}`],
    fields[`neighbourhood${side}`],
    fields[`msagCommunity${side}`],
    fields[`postalCommunity${side}`],
  ]);
  return { from, to, parity: PARITIES[code] ?? parityOf(from, to), communities };
}

/** Joins each line that starts where the one before it ends. */
function chained(lines: readonly Part[]): Coordinates[] {
  const paths: Coordinates[] = [];
  for (const {
    paths: [path],
  } of lines) {
    const last = paths.at(-1);
    if (!last || last.at(-2) !== path[0] || last.at(-1) !== path[1]) paths.push(path);
    else for (const value of path.slice(2)) last.push(value);
  }
  return paths;
}

export function roadsOf(fields: Fields, lines: readonly Part[]): Road[] {
  const names = distinct([...nenaStreetNames(fields), ...osmNames(fields)]);
  const routes = valuesOf(fields.routeNumber).map((route) => (/^\d/.test(route) ? `Route ${route}` : route));
  // A route's number is no alias of a named street, which has civic numbers of its own.
  const [name, ...aliases] = names.length > 0 ? names : routes;
  const roadClass = classOf(fields);
  const level = levelOf(fields);
  const paths = chained(lines);
  // Nothing says which of its numbers lie on which piece of a broken line.
  const left = paths.length === 1 ? sideOf(fields, 'Left') : undefined;
  const right = paths.length === 1 ? sideOf(fields, 'Right') : undefined;
  return paths.map((path) => ({ kind: 'road', name, aliases, roadClass, level, path, left, right }));
}
