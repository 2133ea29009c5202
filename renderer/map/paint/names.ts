/** Writes the names on a painting, the most useful first. */
import { ROAD_CLASSES, type RoadClass } from '../../../shared/gis/layers.ts';
import type { Lettering, Size, Spot } from './lettering.ts';
import type { Ink, Palette } from './palette.ts';
import type { Sheet, SheetName, SheetRoad } from './sheet.ts';
import { TYPEFACE } from './typeface.ts';

/** Sizes are in rem. */
const TYPE = {
  place: { size: 0.875, weight: 700 },
  'road-name': { size: 0.78, weight: 500 },
  landmark: { size: 0.72, weight: 400 },
  number: { size: 0.7, weight: 400 },
} satisfies Partial<Record<Ink, object>>;

const NAMED_FROM_ZOOM: Record<RoadClass, number> = {
  highway: 9,
  arterial: 11,
  local: 14,
  service: 16,
  trail: 16,
};

/** Only so many roads are tried, since no more could be read. */
const MOST_ROADS = 250;
/** Closer in, a neighbourhood's name would only take the room of a street's. */
const PLACES_UNTIL_ZOOM = 15.5;

interface Desk {
  readonly context: OffscreenCanvasRenderingContext2D;
  readonly palette: Palette;
  readonly lettering: Lettering;
  readonly zoom: number;
}

/** Sets the type, and gives the way to measure a name in it. */
function takePen({ context, palette }: Desk, ink: keyof typeof TYPE): (text: string) => Size {
  const height = TYPE[ink].size * palette.rem;
  context.font = `${TYPE[ink].weight} ${height}px ${TYPEFACE}`;
  context.textAlign = 'center';
  context.textBaseline = 'middle';
  context.fillStyle = palette.inks[ink];
  context.strokeStyle = palette.inks.ground;
  context.lineWidth = 3;
  return (text) => ({ width: context.measureText(text).width, height });
}

function write({ context }: Desk, text: string, { x, y, angle }: Spot): void {
  context.save();
  context.translate(x, y);
  context.rotate(angle);
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}

function writePoints(desk: Desk, names: readonly SheetName[], kind: SheetName['kind']): void {
  const measure = takePen(desk, kind);
  for (const { text, x, y } of desk.lettering.nearestFirst(names.filter((name) => name.kind === kind))) {
    const spot = { x, y, angle: 0 };
    if (desk.lettering.claim(spot, measure(text))) write(desk, text, spot);
  }
}

function writeRoads(desk: Desk, roads: readonly SheetRoad[]): string[] {
  const { lettering, zoom } = desk;
  const measure = takePen(desk, 'road-name');
  const named = roads.filter(({ name, roadClass }) => name && zoom >= NAMED_FROM_ZOOM[roadClass]);
  // A class counts for as much as 150 pixels, so the caller's own street comes before a distant highway.
  const rank = ({ roadClass, path }: SheetRoad): number =>
    ROAD_CLASSES.indexOf(roadClass) * 150 + lettering.reach(path);
  const ranked = named.map((road) => ({ ...road, rank: rank(road) })).sort((a, b) => a.rank - b.rank);
  return [...Map.groupBy(ranked, ({ name }) => name ?? '')].slice(0, MOST_ROADS).flatMap(([name, pieces]) => {
    const paths = pieces.map(({ path }) => path);
    const spots = lettering.claimAlong(name, paths, measure(name));
    for (const spot of spots) write(desk, name, spot);
    return spots.length > 0 ? [name] : [];
  });
}

/** The centre's own names come before the basemap's. Gives the roads that were named. */
export function writeNames(desk: Desk, own: Sheet, under: Sheet): string[] {
  const ownRoads = writeRoads(desk, own.roads);
  if (desk.zoom < PLACES_UNTIL_ZOOM) writePoints(desk, under.names, 'place');
  const otherRoads = writeRoads(desk, under.roads);
  // Two sets of civic numbers could disagree.
  writePoints(desk, own.names.length > 0 ? own.names : under.names, 'number');
  writePoints(desk, under.names, 'landmark');
  return [...new Set([...ownRoads, ...otherRoads])];
}
