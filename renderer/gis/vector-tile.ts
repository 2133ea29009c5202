/** Reads a tile of Protomaps' basemap, schema 3 or 4, onto a sheet, so that it is drawn as the centre's own layers are. */
import { type Feature, GeomType } from 'protomaps-leaflet';
import type { Path, RoadClass } from '../../shared/gis/layers.ts';
import type { Ground, Sheet } from '../map/paint/sheet.ts';
import type { TilePlace } from '../map/paint/view.ts';

/** The side of a tile in the coordinates of its features. */
export const TILE_UNITS = 512;

/** The zoom from which each kind of detail helps more than it clutters. */
const FROM_ZOOM = { buildings: 15.5, landmarks: 16.5, numbers: 17.5 };

const ROAD_CLASSES = new Map<string | undefined, RoadClass>([
  ['highway', 'highway'],
  ['major_road', 'arterial'],
  ['medium_road', 'arterial'],
  ['minor_road', 'local'],
  ['other', 'service'],
  ['path', 'trail'],
]);

const PAVEMENTS = /^(sidewalk|crossing|corridor)$/;
const GREEN = /park$|^(forest|wood|grass|cemetery|golf_course|nature_reserve|garden|pitch|wetland)$/;
/** Places that a caller may name, and that a crew can find. */
const LANDMARKS =
  /^(hospital|school|university|college|park|station|stadium|police|fire_station|place_of_worship|library|marina|mall)$/;

/** Schema 3 puts `pmap:` before the fields that it adds to OpenStreetMap's. */
function field({ props }: Feature, name: string): string | undefined {
  const value = props[name] ?? props[`pmap:${name}`];
  return typeof value === 'string' || typeof value === 'number' ? String(value) : undefined;
}

function groundOf(layer: string, kind: string, zoom: number): Ground | undefined {
  if (layer === 'water') return 'water';
  if (layer === 'buildings') return zoom >= FROM_ZOOM.buildings ? 'building' : undefined;
  return (layer === 'landuse' || layer === 'natural') && GREEN.test(kind) ? 'green' : undefined;
}

function addLine(sheet: Sheet, layer: string, feature: Feature, path: Path, name?: string): void {
  const kind = field(feature, 'kind');
  const detail = field(feature, 'kind_detail') ?? '';
  if (layer === 'water' || layer === 'physical_line') sheet.lines.push({ kind: 'stream', path });
  else if (kind === 'rail') sheet.lines.push({ kind: 'rail', path });
  else if (layer === 'roads' && !PAVEMENTS.test(detail)) {
    const roadClass = detail === 'service' ? 'service' : ROAD_CLASSES.get(kind);
    // On a street, a bare route number would read as a civic number.
    const route = roadClass === 'highway' ? field(feature, 'ref') : undefined;
    if (roadClass) sheet.roads.push({ roadClass, path, name: name ?? route });
  }
}

function addPoint(
  sheet: Sheet,
  layer: string,
  feature: Feature,
  at: Path,
  zoom: number,
  name?: string,
): void {
  const [x = 0, y = 0] = at;
  const number = field(feature, 'addr_housenumber');
  if (number && zoom >= FROM_ZOOM.numbers) sheet.names.push({ kind: 'number', text: number, x, y });
  if (!name) return;
  if (layer === 'places') sheet.names.push({ kind: 'place', text: name, x, y });
  if (layer === 'pois' && zoom >= FROM_ZOOM.landmarks && LANDMARKS.test(field(feature, 'kind') ?? '')) {
    sheet.names.push({ kind: 'landmark', text: name, x, y });
  }
}

export function addVectorTile(
  sheet: Sheet,
  layers: ReadonlyMap<string, readonly Feature[]>,
  { left, top, size }: TilePlace,
  zoom: number,
  language: string,
): void {
  const scale = size / TILE_UNITS;
  const pathsOf = ({ geom }: Feature): Path[] =>
    geom.map((points) => points.flatMap(({ x, y }) => [left + x * scale, top + y * scale]));
  for (const [layer, features] of layers) {
    for (const feature of features) {
      const name = field(feature, `name:${language}`) ?? field(feature, 'name');
      if (feature.geomType === GeomType.Polygon) {
        const kind = groundOf(layer, field(feature, 'kind') ?? '', zoom);
        if (kind) sheet.grounds.push({ kind, rings: pathsOf(feature) });
      } else if (feature.geomType === GeomType.Line) {
        for (const path of pathsOf(feature)) addLine(sheet, layer, feature, path, name);
      } else {
        for (const at of pathsOf(feature)) addPoint(sheet, layer, feature, at, zoom, name);
      }
    }
  }
}
