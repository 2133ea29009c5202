/** The support bundle: one JSON file that IT can read before sending it. Each fact in it is picked by name, and no file is copied. */
import { writeFile } from 'node:fs/promises';
import { arch, hostname, platform, release, totalmem } from 'node:os';
import { RELEASE } from '../../launch/release.ts';
import { type Diagnostic, diagnosticOf } from '../../station/health/facts.ts';
import { endpointsOf } from '../../station/health/vitals.ts';
import { journalFolder } from '../../station/journal/files.ts';
import { lastEntry, readEntries } from '../../station/journal/reader.ts';
import { isAddress } from '../../station/map/tile-address.ts';
import { causeOf, PlainError } from '../../station/plain-error.ts';
import type { Settings } from '../../station/settings/schema.ts';
import type { Examination } from './examine.ts';

const BUNDLE_VERSION = 1;

/** About three days of two ALIs' heartbeats. */
const ENTRIES_READ = 100_000;
const MAX_EVENTS = 2000;

const ignore = (): void => undefined;

function settingsFacts(settings: Settings): object {
  const { position, alsoShow, language, retentionDays, links, map, schemas, supervisors, psap } = settings;
  return {
    position,
    alsoShow,
    language,
    retentionDays,
    endpoints: endpointsOf(settings),
    links: links.map((link) => ({ type: link.type, allow: 'allow' in link ? link.allow : undefined })),
    schemas: schemas === undefined ? 'built-in' : 'own',
    mapLayers: map?.layers.map(({ kind }) => kind),
    basemap: map?.basemap && (isAddress(map.basemap) ? 'tile-server' : 'pmtiles'),
    supervisors: supervisors?.length ?? 0,
    centreServers: psap?.servers,
  };
}

/** From the journal, so that a site with no diagnostic log has a history too. */
async function recentEvents(folder: string): Promise<Diagnostic[]> {
  const from = Math.max(0, ((await lastEntry(folder, ignore))?.seq ?? 0) - ENTRIES_READ);
  const events: Diagnostic[] = [];
  for await (const entry of readEntries(folder, from, ignore, ignore)) {
    const event = diagnosticOf(entry);
    if (event) events.push(event);
  }
  return events.slice(-MAX_EVENTS);
}

/** It never replaces a file, so a slip cannot cost the settings or a day of the journal. */
export async function writeBundle(
  file: string,
  dataDir: string,
  { findings, settings, presence }: Examination,
): Promise<void> {
  const { node, electron } = process.versions;
  const bundle = {
    version: BUNDLE_VERSION,
    madeAt: new Date().toISOString(),
    release: RELEASE,
    machine: {
      name: hostname(),
      platform: platform(),
      release: release(),
      arch: arch(),
      memoryBytes: totalmem(),
      node,
      electron,
    },
    findings: findings.map(({ check, status, summary }) => ({ check, status, summary })),
    settings: settings && settingsFacts(settings),
    station: presence,
    // The findings say why, if the journal cannot be read.
    events: await recentEvents(journalFolder(dataDir)).catch(() => []),
  };
  await writeFile(file, `${JSON.stringify(bundle, undefined, 2)}\n`, { flag: 'wx' }).catch(
    (error: unknown) => {
      throw new PlainError(
        `Cannot write the support bundle ${file}: ${causeOf(error)}. Name a new file, in a folder that you can write to.`,
      );
    },
  );
}
