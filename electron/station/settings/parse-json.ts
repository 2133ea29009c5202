/** JSON as people write it, with comments and trailing commas, and with each fault placed by line. */
import { getNodeValue, type Node, type ParseError, parseTree, printParseErrorCode } from 'jsonc-parser';
import { placeOf } from './describe-fault.ts';

/** What a kind of file is called, and the least that it holds. */
export interface FileKind {
  readonly name: string;
  readonly needs: string;
}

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

function parseTreeOf(
  text: string,
  { name, needs }: FileKind,
  fail: (problem: string) => never,
): [tree: Node, value: unknown, repeated?: Node] {
  const errors: ParseError[] = [];
  try {
    const tree = parseTree(text, errors, { allowTrailingComma: true });
    if (tree && errors.length === 0) return [tree, getNodeValue(tree), repeatedKey(tree)];
  } catch {
    return fail(`it is nested too deeply to be ${name}`);
  }
  const [first] = errors;
  if (!first || text.trim() === '') return fail(`it is empty. It needs at least ${needs}`);
  const hint = /invalid (escape|unicode)/.test(describeSyntax(first))
    ? 'In a path, write each \\ as \\\\ or as /'
    : 'Mend the JSON there';
  return fail(`it is not valid JSON at ${placeOf(text, first.offset)}: ${describeSyntax(first)}. ${hint}`);
}

export function parseJson(
  text: string,
  kind: FileKind,
  fail: (problem: string) => never,
): [tree: Node, value: unknown] {
  const [tree, value, repeated] = parseTreeOf(text, kind, fail);
  if (repeated) {
    const name = JSON.stringify(String(repeated.value).slice(0, 100));
    fail(`${name} (${placeOf(text, repeated.offset)}) is set twice. Remove one`);
  }
  return [tree, value];
}
