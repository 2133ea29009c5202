/** The `crs` member of GeoJSON 2008 (section 3), which RFC 7946 dropped and GIS programs still write. */
import { projectionOf, WGS84 } from './projection.ts';
import { listed, Refusal } from './refusal.ts';
import type { Projection } from './row.ts';

/** WGS 84 and the realisations of NAD83, in two and three dimensions. */
const DEGREES = [4326, 4979, 4269, 4617, 4140, 4152, 4759, 6318, 8237, 8240, 8246, 8252, 8255];

/** The central meridians of Canada's MTM zones 1 to 17. */
const MTM_MERIDIANS = [
  -53, -56, -58.5, -61.5, -64.5, -67.5, -70.5, -73.5, -76.5, -79.5, -82.5, -81, -84, -87, -90, -93, -96,
];

/** The codes of NAD83(CSRS) UTM zones 7 to 22. */
const CSRS_UTM = [
  3154, 3155, 3156, 3157, 2955, 2956, 2957, 3158, 3159, 3160, 2958, 2959, 2960, 2961, 2962, 3761,
];

const NEW_BRUNSWICK = '+proj=sterea +lat_0=46.5 +lon_0=-66.5 +k=0.999912 +x_0=2500000 +y_0=7500000';
const PRINCE_EDWARD_ISLAND = '+proj=sterea +lat_0=47.25 +lon_0=-63 +k=0.999912 +x_0=400000 +y_0=800000';

const utm = (zone: number): string => `+proj=utm +zone=${zone}`;
const mtm = (zone: number): string => `+proj=tmerc +lon_0=${MTM_MERIDIANS[zone - 1]} +k=0.9999 +x_0=304800`;

function nad83Grid(code: number): string | undefined {
  if (code >= 26901 && code <= 26923) return utm(code - 26900);
  if (CSRS_UTM.includes(code)) return utm(CSRS_UTM.indexOf(code) + 7);
  if (code >= 32181 && code <= 32197) return mtm(code - 32180);
  if (code >= 2945 && code <= 2952) return mtm(code - 2942);
  if (code === 2953) return NEW_BRUNSWICK;
  return code === 2954 ? PRINCE_EDWARD_ISLAND : undefined;
}

/** A system that is not known is refused by its name. proj4 itself knows Web Mercator and WGS 84's UTM zones. */
export function projectionOfCrs(crs: unknown): Projection {
  if (crs === undefined || crs === null) return WGS84;
  const { properties } = crs as { properties?: { name?: unknown; code?: unknown } | null };
  const given = properties?.code ? `EPSG:${properties.code}` : (properties?.name ?? crs);
  const name = typeof given === 'string' ? given.trim() : JSON.stringify(given);
  const code = Number(/EPSG\b.*\b(\d+)$/i.exec(name.slice(0, 200))?.[1]);
  if (/CRS:?8[34]h?$/i.test(name) || DEGREES.includes(code)) return WGS84;
  if (!code) throw new Refusal('wrong-projection', listed([name]));
  const grid = nad83Grid(code);
  return projectionOf(grid ? `${grid} +ellps=GRS80` : `EPSG:${code}`, `EPSG:${code}`);
}
