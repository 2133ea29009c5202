/** Reads each map file to its end, with the readers that the screen uses. */
import { createReadStream } from 'node:fs';
import { type FileHandle, open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { PMTiles, type RangeResponse } from 'pmtiles';
import type { LayerKind, ProblemCause } from '../../../shared/gis/layers.ts';
import {
  type BasemapFault,
  HEADER,
  headerFault,
  type Metadata,
  schemaFault,
} from '../../../shared/gis/read/basemap.ts';
import { readLayer } from '../../../shared/gis/read/read-layer.ts';
import { sizeOfFile } from '../../station/journal/files.ts';
import { isAddress } from '../../station/map/tile-address.ts';
import { causeOf, errorCode } from '../../station/plain-error.ts';
import type { MapSettings } from '../../station/settings/map-schema.ts';
import { type Finding, failed, passed, warned } from './finding.ts';

const WORDS: Readonly<Record<ProblemCause, readonly [fault: string, cure: string]>> = {
  missing: ['is missing', 'Copy it there, or correct its path, which is relative to the settings file.'],
  unreadable: ['cannot be read', "Check the file's rights and its disk."],
  damaged: ['is damaged or cut off', 'Copy or export it again.'],
  'unknown-format': [
    'is not in a known format',
    'Use GeoJSON or a zipped Shapefile for a layer, and PMTiles 3 for the basemap.',
  ],
  'too-large': ['is too large', 'Clip it to the service area, or split it into several layers.'],
  empty: ['holds nothing that can be used', 'Export it again, with its features and their fields.'],
  'no-projection': ['does not name its projection', 'Include the .prj file, or export it in WGS 84.'],
  'wrong-projection': ['is in a projection that cannot be used', 'Export it in WGS 84.'],
  'wrong-geometry': ['has the wrong shapes for its kind', 'Correct the layer\'s "kind", or its path.'],
  'wrong-schema': [
    'lacks the fields that the map needs',
    "Use NENA's fields or OpenStreetMap's tags for a layer, and Protomaps' schema for the basemap.",
  ],
  'features-skipped': ['has features that were left out', 'Mend them in the GIS, and export it again.'],
};

function findingOf(file: string, { cause, detail }: BasemapFault): Finding {
  const [fault, cure] = WORDS[cause];
  return (cause === 'features-skipped' ? warned : failed)('map', `${file} ${fault}.`, cure, detail);
}

async function checkLayer(kind: LayerKind, file: string): Promise<Finding> {
  const reading = await readLayer({ kind, name: file }, createReadStream(file), () => undefined, Date.now());
  const [problem] = reading.problems;
  if (problem) return findingOf(file, problem);
  return passed(
    'map',
    `${file} (${kind}) has ${reading.count} usable feature${reading.count === 1 ? '' : 's'}.`,
  );
}

async function archiveFault(handle: FileHandle, size: number): Promise<BasemapFault | undefined> {
  async function getBytes(offset: number, length: number): Promise<RangeResponse> {
    // A damaged header may ask for any length.
    const bytes = new Uint8Array(Math.max(0, Math.min(length, size - offset)));
    await handle.read(bytes, 0, bytes.length, offset);
    return { data: bytes.buffer };
  }
  const start = Buffer.from((await getBytes(0, HEADER.bytes)).data);
  if (!start.toString('latin1').startsWith(HEADER.magic)) return { cause: 'unknown-format' };
  const tiles = new PMTiles({ getKey: (): string => 'basemap', getBytes });
  try {
    const header = await tiles.getHeader();
    return headerFault(header, size) ?? schemaFault(header, ((await tiles.getMetadata()) ?? {}) as Metadata);
  } catch (error) {
    return { cause: 'damaged', detail: causeOf(error) };
  }
}

async function checkArchive(file: string, size: number): Promise<Finding> {
  const handle = await open(file);
  const fault = await archiveFault(handle, size).finally(() => handle.close());
  return fault ? findingOf(file, fault) : passed('map', `${file} is a basemap that can be drawn.`);
}

function checkFile(file: string, check: (file: string, size: number) => Promise<Finding>): Promise<Finding> {
  return sizeOfFile(file)
    .then((size) => check(file, size))
    .catch((error: unknown) =>
      findingOf(
        file,
        errorCode(error) === 'ENOENT'
          ? { cause: 'missing' }
          : { cause: 'unreadable', detail: causeOf(error) },
      ),
    );
}

export async function checkMap(map: MapSettings | undefined): Promise<Finding[]> {
  if (!map || (map.layers.length === 0 && !map.basemap))
    return [
      warned('map', 'No map is set, so locations are drawn without streets.', 'Add "map" to the settings.'),
    ];
  const { layers, basemap, folder } = map;
  const findings: Finding[] = [];
  for (const { kind, path } of layers)
    findings.push(await checkFile(resolve(folder, path), (file) => checkLayer(kind, file)));
  if (!basemap) return findings;
  // The address is left unsaid, since it may hold a key.
  if (isAddress(basemap))
    findings.push(passed('map', 'The basemap is a tile server, which is not contacted from here.'));
  else findings.push(await checkFile(resolve(folder, basemap), checkArchive));
  return findings;
}
