import { open } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, resolve } from 'node:path';
import { decodeText } from '../../../shared/text/decode.ts';
import { causeOf, PlainError } from '../plain-error.ts';
import { describeFaults } from './describe-fault.ts';
import { namesFor } from './host-names.ts';
import { parseJson } from './parse-json.ts';
import { type Settings, type SettingsFile, settingsSchema } from './schema.ts';
import { withTlsPaths } from './tls-schema.ts';

export const MAX_SETTINGS_BYTES = 1024 * 1024;

/** A workstation is never given a position by guesswork: it would show another seat's callers as its own. */
function positionOf(
  host: string,
  { position, positions }: SettingsFile,
  fail: (problem: string) => never,
): string {
  if (!positions)
    return (
      position ?? fail(`"position" is missing. Add one such as "position": "17", or "positions" for a fleet`)
    );
  const names = namesFor(host, Object.keys(positions));
  const [found, other] = new Set(names.map((name) => positions[name]));
  const machine = `this machine, ${JSON.stringify(host)},`;
  if (other !== undefined) {
    fail(`${machine} could be ${names.slice(0, 3).join(' or ')} in "positions". Add it under that very name`);
  }
  return (
    found ??
    position ??
    fail(
      `${machine} is not in "positions". Add it there, or add a "position" for machines that are not listed`,
    )
  );
}

/** Reads settings as people save them: any common encoding, with comments and trailing commas. Paths are relative to `file`. */
export function parseSettings(bytes: Uint8Array, file: string, host: string = hostname()): Settings {
  const fail = (problem: string): never => {
    throw new PlainError(`Cannot use the settings in ${file}: ${problem.replace(/[^.?]$/, '$&.')}`);
  };
  if (bytes.length > MAX_SETTINGS_BYTES) fail('it is larger than 1 MiB, so it is not a settings file');
  const { text } = decodeText(bytes);
  const [tree, value] = parseJson(text, { name: 'settings', needs: '"position" and "links"' }, fail);
  const { data, error } = settingsSchema.safeParse(value);
  if (!data) return fail(describeFaults(error.issues, tree, text));
  if (data.lines && !data.telephony) {
    fail('"lines" needs "telephony", or no call would ever reach its position. Add that, or remove "lines"');
  }
  if (data.held && !data.telephony) {
    fail('"held" needs "telephony", which brings each location reference. Add that, or remove "held"');
  }
  const folder = resolve(dirname(file));
  return {
    ...data,
    position: positionOf(host, data, fail),
    links: data.links.map((link) => withTlsPaths(link, folder)),
    held: data.held && withTlsPaths(data.held, folder),
    psap: data.psap && withTlsPaths(data.psap, folder),
    schemas: data.schemas && resolve(folder, data.schemas),
    map: data.map && { ...data.map, folder },
  };
}

/** One byte past the limit is enough to refuse the file, whatever its size. */
export async function readSettingsBytes(file: string): Promise<Buffer> {
  try {
    return Buffer.concat(await (await open(file)).createReadStream({ end: MAX_SETTINGS_BYTES }).toArray());
  } catch (error) {
    throw new PlainError(
      `Cannot read the settings file ${file}: ${causeOf(error)}. Check the path and its rights.`,
    );
  }
}

export async function readSettings(file: string): Promise<Settings> {
  return parseSettings(await readSettingsBytes(file), file);
}
