/** Words for what is wrong with a setting: its name, its place in the file and the likely fix. */
import { distance } from 'fastest-levenshtein';
import { findNodeAtLocation, type Node } from 'jsonc-parser';
import type { z } from 'zod';
import { knownSettings } from './json-schema.ts';

type Path = (string | number)[];

type JsonSchema = Parameters<typeof knownSettings>[0];

const MAX_FAULTS = 3;
const MAX_NAME_LENGTH = 100;

export function placeOf(text: string, offset: number): string {
  const lines = text.slice(0, offset).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

function nameOf(path: Path): string {
  const name = path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  return name ? JSON.stringify(name.slice(1, MAX_NAME_LENGTH)) : 'the file';
}

function likelyFix(path: Path, schema?: JsonSchema): string {
  const typed = String(path.at(-1))
    .slice(0, MAX_NAME_LENGTH)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
  const here = path
    .slice(0, -1)
    .filter((step) => typeof step === 'string')
    .join('.');
  const known = knownSettings(schema).map(({ path: steps }) => {
    const key = steps.at(-1) ?? '';
    return { key, parent: steps.slice(0, -1).join('.'), slips: distance(typed, key.toLowerCase()) };
  });
  const [nearest] = known.filter(({ parent }) => parent === here).toSorted((a, b) => a.slips - b.slips);
  if (nearest && nearest.slips <= Math.ceil(nearest.key.length / 3)) return `Did you mean "${nearest.key}"?`;
  const homes = known
    .filter(({ slips }) => slips === 0)
    .map(({ parent }) => (parent ? `in "${parent}"` : 'at the top level'));
  return homes.length > 0
    ? `It belongs ${[...new Set(homes)].join(' or ')}.`
    : 'Check its spelling, or remove it.';
}

/** Whole sentences. Unknown keys come first, since a misspelt key also shows as a missing one. `schema` is the settings' unless given. */
export function describeFaults(
  issues: readonly z.core.$ZodIssue[],
  tree: Node,
  text: string,
  schema?: JsonSchema,
): string {
  const faults = issues
    .flatMap((issue): { path: Path; message?: string }[] => {
      const path = issue.path.map((step) => (typeof step === 'number' ? step : String(step)));
      if (issue.code === 'unrecognized_keys') return issue.keys.map((key) => ({ path: [...path, key] }));
      return [{ path, message: (issue.code === 'invalid_key' ? (issue.issues[0] ?? issue) : issue).message }];
    })
    .toSorted((a, b) => Number('message' in a) - Number('message' in b));
  const sentences = faults.slice(0, MAX_FAULTS).map(({ path, message }) => {
    const name = nameOf(path);
    const node = findNodeAtLocation(tree, path);
    if (!node) {
      const { offset } = findNodeAtLocation(tree, path.slice(0, -1)) ?? tree;
      return `${name} is missing from the braces at ${placeOf(text, offset)}. It ${message}.`;
    }
    if (message !== undefined) return `${name} (${placeOf(text, node.offset)}) ${message}.`;
    return `${name} (${placeOf(text, (node.parent ?? node).offset)}) is not a setting. ${likelyFix(path, schema)}`;
  });
  if (faults.length > MAX_FAULTS) sentences.push(`Further faults: ${faults.length - MAX_FAULTS}.`);
  return sentences.join(' ');
}
