/** Every check, in the order in which IT would mend what they find. */
import { endpointsOf } from '../../station/health/vitals.ts';
import { causeOf } from '../../station/plain-error.ts';
import { readSettings } from '../../station/settings/read-settings.ts';
import type { Settings } from '../../station/settings/schema.ts';
import { loadXmlChecker } from '../../station/xml-checker.ts';
import { checkCentre } from './check-centre.ts';
import { checkFolder, checkJournal, checkSpace } from './check-data.ts';
import { checkMap } from './check-map.ts';
import { checkPorts } from './check-ports.ts';
import { checkStation } from './check-station.ts';
import { type Finding, failed, passed } from './finding.ts';
import { type Presence, presenceAt } from './presence.ts';

export interface Examination {
  readonly findings: readonly Finding[];
  /** Absent when they cannot be used. */
  readonly settings?: Settings;
  readonly presence: Presence;
}

function checkSchemas(schemas: string | undefined): Promise<Finding> {
  const name = schemas === undefined ? 'The built-in schemas' : `The schemas at ${schemas}`;
  const cure =
    schemas === undefined
      ? 'Install ALI Console again.'
      : 'Mend them, or remove "schemas" from the settings.';
  return loadXmlChecker(schemas).then(
    () => passed('schemas', `${name} compile.`),
    (error: unknown) => failed('schemas', `${name} cannot be used.`, cure, causeOf(error)),
  );
}

async function checkSettings(config: string, dataDir: string): Promise<Omit<Examination, 'presence'>> {
  let settings: Settings;
  try {
    settings = await readSettings(config);
  } catch (error) {
    const summary = 'The settings cannot be used, so ports, schemas and map were not checked.';
    const cure = 'Mend the file, or write a new one with "ali-console init".';
    return { findings: [failed('settings', summary, cure, causeOf(error))] };
  }
  const findings = [
    passed('settings', `${config} puts this workstation at position ${settings.position}.`),
    ...(await checkPorts(endpointsOf(settings), () => presenceAt(dataDir))),
    await checkSchemas(settings.schemas),
    ...(await checkMap(settings.map)),
    ...(await checkCentre(settings)),
  ];
  return { findings, settings };
}

/** Both paths are absolute. */
export async function examine(config: string, dataDir: string): Promise<Examination> {
  const { findings, settings } = await checkSettings(config, dataDir);
  const data = [await checkFolder(dataDir), await checkSpace(dataDir), await checkJournal(dataDir)];
  const presence = await presenceAt(dataDir);
  return { findings: [...findings, ...data, ...checkStation(presence)], settings, presence };
}
