/** Finds a layer's Shapefile in an archive that may hold a centre's whole GIS. It never guesses between two. */
import type { LayerKind } from '../layers.ts';
import { ByteReader } from './byte-reader.ts';
import { listed, Refusal } from './refusal.ts';
import { openShapes } from './shp.ts';
import type { ZipEntry } from './zip.ts';

/** NENA-STA-006's name for the layer, then the words that centres use. */
const NAMES: Readonly<Record<LayerKind, readonly RegExp[]>> = {
  roads: [/^road ?center ?lines?$/, /\b(roads?|streets?|rcl|routes?|rues?)\b|cent(er|re) ?line/],
  addresses: [/^site ?structure ?address ?points?$/, /add?ress|\b(ssap|civics?)\b/],
  boundary: [/^(provisioning ?(polygon|boundary)|boundary)$/, /provisioning|service ?area|territoire/],
  psap: [/^psap ?polygon$/, /\bpsaps?\b/],
  police: [/^police ?polygon$/, /\b(police|law)\b/],
  fire: [/^fire ?polygon$/, /\b(fire|incendie)\b/],
  ems: [/^ems ?polygon$/, /\b(ems|ambulance)\b/],
  water: [/^hydrology ?polygon$/, /\b(water|lakes?|eau)\b|hydro/],
};

/** `GIS/EMSPolygon_2026.shp` gives `ems polygon 2026`. */
function wordsOf({ path }: ZipEntry): string {
  return path
    .slice(path.lastIndexOf('/') + 1, -'.shp'.length)
    .replace(/(?<=[a-z])(?=[A-Z\d])|(?<=[A-Z])(?=[A-Z][a-z]|\d)|[\W_]+/g, ' ')
    .toLowerCase();
}

async function geometryOf(entry: ZipEntry): Promise<string | undefined> {
  const reader = new ByteReader(entry.open());
  try {
    return (await openShapes(reader, listed([entry.path]))).kind;
  } finally {
    await reader.close();
  }
}

/** macOS adds a `._` twin of each file, under `__MACOSX`. */
function isContent({ path }: ZipEntry): boolean {
  return !/(^|\/)(__MACOSX\/|\._)|\/$/.test(path);
}

export async function chooseShapefile(entries: readonly ZipEntry[], kind: LayerKind): Promise<ZipEntry> {
  const files = entries.filter(isContent);
  const all = files.filter(({ path }) => /\.shp$/i.test(path));
  const names = (some: readonly ZipEntry[]): string => listed(some.map(({ path }) => path));
  if (files.length === 0) throw new Refusal('empty');
  if (!all[0]) throw new Refusal('unknown-format', `ZIP: ${names(files)}`);
  if (all.length === 1) return all[0];

  const geometry = kind === 'roads' ? 'LineString' : kind === 'addresses' ? 'Point' : 'Polygon';
  const suited: ZipEntry[] = [];
  for (const entry of all) if ((await geometryOf(entry)) === geometry) suited.push(entry);
  if (suited.length === 0) throw new Refusal('wrong-geometry', names(all));

  const named = NAMES[kind].map((name) => suited.filter((entry) => name.test(wordsOf(entry))));
  // The fields of roads and addresses will show what they are. One zone looks like any other.
  const [only, another] = named.find((some) => some.length > 0) ?? (geometry === 'Polygon' ? [] : suited);
  if (!only || another) throw new Refusal('wrong-schema', names(suited));
  return only;
}
