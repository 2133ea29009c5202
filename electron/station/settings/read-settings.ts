import { open } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import {
  findNodeAtLocation,
  getNodeValue,
  type Node,
  type ParseError,
  parseTree,
  printParseErrorCode,
} from 'jsonc-parser';
import type { z } from 'zod';
import { decodeText } from '../../../shared/text/decode.ts';
import { causeOf, PlainError } from '../plain-error.ts';
import { type Settings, settingsSchema } from './schema.ts';

export const MAX_SETTINGS_BYTES = 1024 * 1024;

function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

/** `CommaExpected` becomes "comma expected". */
function describeSyntax({ error }: ParseError): string {
  return printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
}

function describeIssue(issue: z.core.$ZodIssue, tree: Node, text: string): string {
  const unknown = issue.code === 'unrecognized_keys' ? issue.keys.slice(0, 1) : [];
  const path = [...issue.path, ...unknown].map((step) => (typeof step === 'number' ? step : String(step)));
  const name = path
    .map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`))
    .join('')
    .slice(1, 100);
  const node = findNodeAtLocation(tree, path);
  if (!node) return `${JSON.stringify(name)} is missing. It ${issue.message}`;
  const subject = `${name ? JSON.stringify(name) : 'the file'} (${placeOf(text, node.offset)})`;
  return unknown.length > 0
    ? `${subject} is not a setting. Check its spelling, or remove it`
    : `${subject} ${issue.message}`;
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

/** Reads settings as people save them: any common encoding, with comments and trailing commas. Paths are relative to `file`. */
export function parseSettings(bytes: Uint8Array, file: string): Settings {
  const fail = (problem: string): never => {
    throw new PlainError(`Cannot use the settings in ${file}: ${problem}.`);
  };
  if (bytes.length > MAX_SETTINGS_BYTES) fail('it is larger than 1 MiB, so it is not a settings file');
  const { text } = decodeText(bytes);
  const [tree, value, repeated] = parseJson(text, fail);
  if (repeated) {
    const name = JSON.stringify(String(repeated.value).slice(0, 100));
    fail(`${name} (${placeOf(text, repeated.offset)}) is set twice. Remove one`);
  }
  const { data, error } = settingsSchema.safeParse(value);
  if (!data)
    return fail(
      error.issues
        .slice(0, 3)
        .map((issue) => describeIssue(issue, tree, text))
        .join('; '),
    );
  const folder = resolve(dirname(file));
  return {
    ...data,
    schemas: data.schemas && resolve(folder, data.schemas),
    map: data.map && { ...data.map, folder },
  };
}

/** One byte past the limit is enough to refuse the file, whatever its size. */
async function readStart(file: string): Promise<Buffer> {
  const chunks: Buffer[] = await (await open(file)).createReadStream({ end: MAX_SETTINGS_BYTES }).toArray();
  return Buffer.concat(chunks);
}

export async function readSettings(file: string): Promise<Settings> {
  const bytes = await readStart(file).catch((error: unknown) => {
    throw new PlainError(
      `Cannot read the settings file ${file}: ${causeOf(error)}. Check the path and its rights.`,
    );
  });
  return parseSettings(bytes, file);
}
