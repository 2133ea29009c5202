/** The town as a centre's GIS would export it: a GeoJSON file for each kind of layer, with NENA-STA-006's fields. */
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { LAYER_KINDS, type LayerKind } from '../../../shared/gis/layers.ts';
import { numbersOn, raiseBuildings } from './addresses.ts';
import type { Street } from './plan.ts';
import { type Line, onEarth, type Point, vertex } from './plane.ts';
import { legacyName, nameParts } from './street-names.ts';
import { type Block, blocksOf, STREETS } from './streets.ts';
import { WATERS } from './water.ts';
import { SERVICE_AREA, ZONES, type Zone } from './zones.ts';

export const TOWN_NAME = 'Practice Harbour';
export const PROVINCE = 'PE';

/** The `map` setting that shows what `writeTown` wrote, with paths relative to the same folder. */
export const TOWN_MAP = {
  layers: LAYER_KINDS.map((kind) => ({ kind, path: `map/${kind}.geojson` })),
  attribution: TOWN_NAME,
};

type Fields = Readonly<Record<string, string | number | undefined>>;

function feature(type: string, coordinates: unknown, properties: Fields): object {
  return { type: 'Feature', properties, geometry: { type, coordinates } };
}

function position(point: Point): [number, number] {
  const { longitude, latitude } = onEarth(point);
  return [longitude, latitude];
}

function nameFields(whole: string): Fields {
  const [parts, legacy] = [nameParts(whole), legacyName(whole)];
  return {
    St_PreTyp: parts.preType,
    St_PreSep: parts.separator,
    St_Name: parts.name,
    St_PosTyp: parts.postType,
    St_PosDir: parts.direction,
    LSt_Name: legacy.streetName,
    LSt_Typ: legacy.streetSuffix,
    LSt_PosDir: legacy.postDirectional,
  };
}

function sideFields({ roadClass }: Street, block: Block, side: 'left' | 'right'): Fields {
  const [letter, parity] = side === 'left' ? ['L', 'O'] : ['R', 'E'];
  const numbers = roadClass === 'Primary' ? undefined : numbersOn(block, side);
  return {
    [`FromAddr_${letter}`]: numbers?.[0] ?? 0,
    [`ToAddr_${letter}`]: numbers?.[1] ?? 0,
    [`Parity_${letter}`]: numbers ? parity : 'Z',
    [`A3_${letter}`]: TOWN_NAME,
    [`MSAGComm_${letter}`]: TOWN_NAME.toUpperCase(),
  };
}

function roads(): object[] {
  return STREETS.flatMap((street) =>
    blocksOf(street).map((block) =>
      feature('LineString', block.line.map(position), {
        ...nameFields(street.name),
        ...sideFields(street, block, 'left'),
        ...sideFields(street, block, 'right'),
        RoadClass: street.roadClass,
      }),
    ),
  );
}

function addresses(): object[] {
  const names = new Map(STREETS.map(({ name }) => [name, nameFields(name)]));
  return raiseBuildings().map(({ point, number, suffix, street, landmark }) =>
    feature('Point', position(point), {
      Add_Number: number,
      AddNum_Suf: suffix,
      ...names.get(street),
      Site: landmark,
      A3: TOWN_NAME,
      MSAGComm: TOWN_NAME.toUpperCase(),
    }),
  );
}

/** RFC 7946 section 3.1.6: a ring is closed, and runs anticlockwise unless it is a hole. */
function closedRing(ring: Line, index: number): [number, number][] {
  const closed = [...ring, vertex(ring, 0)];
  const turning = closed.reduce((sum, [east, north], at) => {
    const before = vertex(closed, at - 1);
    return sum + before[0] * north - east * before[1];
  }, 0);
  return (turning > 0 === (index === 0) ? closed : closed.toReversed()).map(position);
}

function area(name: string, rings: readonly Line[], fields: Fields = {}): object {
  return feature('Polygon', rings.map(closedRing), { DsplayName: name, ...fields });
}

function zones(kind: Zone['role']): object[] {
  return ZONES.filter(({ role }) => role === kind).map(({ name, rings, number }) =>
    area(name, rings, { ServiceURI: `tel:+1${number}` }),
  );
}

const FEATURES: Readonly<Record<LayerKind, () => object[]>> = {
  roads,
  addresses,
  boundary: () => [area('Fable County', [SERVICE_AREA])],
  psap: () => [area(`${TOWN_NAME} 9-1-1`, [SERVICE_AREA])],
  police: () => zones('police'),
  fire: () => zones('fire'),
  ems: () => zones('ems'),
  water: () => WATERS.map(({ name, rings }) => area(name, rings)),
};

/** A feature to a line, for whoever opens the files as an example. */
export async function writeTown(folder: string): Promise<void> {
  await mkdir(join(folder, 'map'), { recursive: true });
  for (const { kind, path } of TOWN_MAP.layers) {
    const lines = FEATURES[kind]().map((each) => JSON.stringify(each));
    await writeFile(
      join(folder, path),
      `{"type":"FeatureCollection","features":[\n${lines.join(',\n')}\n]}\n`,
    );
  }
}
