import { open } from 'node:fs/promises';
import { hostname } from 'node:os';
import { dirname, resolve } from 'node:path';
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { decodeText } from '../../../shared/text/decode.ts';
import { causeOf, PlainError } from '../plain-error.ts';
import { describeFaults, placeOf } from './describe-fault.ts';
import { namesFor } from './host-names.ts';
import { type Settings, type SettingsFile, settingsSchema } from './schema.ts';
import { withTlsPaths } from './tls-schema.ts';

export const MAX_SETTINGS_BYTES = 1024 * 1024;

/** `CommaExpected` becomes "comma expected". */
function describeSyntax({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

/** JSON lets the later of two equal keys win in silence, which could seat a workstation at the wrong position. */
function repeatedKey({ type, children = [] }: Node): Node | undefined {
  const seen = new Set<unknown>();
  for (const child of children) {
    const key = type === 'object' ? child.children?.[0] : undefined;
    const repeated = key && seen.has(key.value) ? key : repeatedKey(child);
    if (repeated) return repeated;
    seen.add(key?.value);
  }
  return undefined;
}

function parseJson(
  text: string,
  fail: (problem: string) => never,
): [tree: Node, value: unknown, repeated?: Node] {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return [tree, getNodeValue(tree), repeatedKey(tree)];
  } catch {
    return fail('it is nested too deeply to be settings');
  }
  const [first] = errors;
  if (!first || text.trim() === '') return fail('it is empty. It needs at least "position" and "links"');
  const hint = /invalid (escape|unicode)/.test(describeSyntax(first))
    ? 'In a path, write each \\ as \\\\ or as /'
    : 'Mend the JSON there';
  return fail(`it is not valid JSON at ${placeOf(text, first.offset)}: ${describeSyntax(first)}. ${hint}`);
}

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
  const [tree, value, repeated] = parseJson(text, fail);
  if (repeated) {
    const name = JSON.stringify(String(repeated.value).slice(0, 100));
    fail(`${name} (${placeOf(text, repeated.offset)}) is set twice. Remove one`);
  }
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
