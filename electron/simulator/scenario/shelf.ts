/** The scenarios that can be played by name: those that ship, and those in a trainer's folder. */
import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import highwayDrive from '../../../assets/scenarios/highway-drive.json' with { type: 'json' };
import linkFailure from '../../../assets/scenarios/link-failure.json' with { type: 'json' };
import noFix from '../../../assets/scenarios/no-fix.json' with { type: 'json' };
import transfer from '../../../assets/scenarios/transfer.json' with { type: 'json' };
import walkIndoors from '../../../assets/scenarios/walk-indoors.json' with { type: 'json' };
import { causeOf, errorCode, PlainError } from '../../station/plain-error.ts';
import { readScenario } from './read-scenario.ts';
import { type Scenario, scenarioSchema } from './schema.ts';

const MAX_FILES = 200;

export const SHIPPED: ReadonlyMap<string, Scenario> = new Map(
  Object.entries({
    'walk-indoors': walkIndoors,
    'highway-drive': highwayDrive,
    'no-fix': noFix,
    transfer,
    'link-failure': linkFailure,
  }).map(([name, written]) => [name, scenarioSchema.parse(written)]),
);

export type Shelved =
  | { readonly kind: 'ready'; readonly name: string; readonly scenario: Scenario }
  | { readonly kind: 'faulty'; readonly name: string; readonly problem: string };

/** Notepad adds `.txt` unasked. Editors' hidden and lock files are not scenarios. */
function isScenarioFile(name: string): boolean {
  return /^[^.~].*\.(jsonc?|txt)$/i.test(name);
}

async function shelve(folder: string, name: string): Promise<Shelved> {
  try {
    return { kind: 'ready', name, scenario: await readScenario(join(folder, name), name) };
  } catch (error) {
    return { kind: 'faulty', name, problem: causeOf(error) };
  }
}

async function readFolder(folder: string): Promise<Shelved[]> {
  const faulty = (problem: string): Shelved[] => [{ kind: 'faulty', name: folder, problem }];
  try {
    const names = (await readdir(folder)).filter(isScenarioFile).sort();
    const read = await Promise.all(names.slice(0, MAX_FILES).map((name) => shelve(folder, name)));
    if (names.length <= MAX_FILES) return read;
    return [...faulty(`Only the first ${MAX_FILES} of its ${names.length} files are listed.`), ...read];
  } catch (error) {
    return errorCode(error) === 'ENOENT' ? [] : faulty(`Cannot read the folder: ${causeOf(error)}.`);
  }
}

/** The trainer's own come first. Their names end in an extension, so none hides a shipped one. */
export async function readShelf(folder: string): Promise<Shelved[]> {
  const shipped = [...SHIPPED].map(([name, scenario]): Shelved => ({ kind: 'ready', name, scenario }));
  return [...(await readFolder(folder)), ...shipped];
}

/** A shipped scenario's name, or else a file's path. */
export async function findScenario(nameOrFile: string): Promise<Scenario> {
  try {
    return SHIPPED.get(nameOrFile.toLowerCase()) ?? (await readScenario(nameOrFile));
  } catch (error) {
    if (/[./\\]/.test(nameOrFile)) throw error;
    throw new PlainError(`${causeOf(error)} The shipped scenarios are ${[...SHIPPED.keys()].join(', ')}.`);
  }
}
