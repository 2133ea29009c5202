import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseSync } from 'vite';
import { describe, expect, it } from 'vitest';
import { CLI } from '../support/build.ts';
import { NODE_20 } from '../support/oldest-node.ts';

/** Every chunk that the command can load, as a map from its file to its code. */
function chunksOf(file, found = new Map()) {
  if (found.has(file)) return found;
  const code = readFileSync(file, 'utf8');
  found.set(file, code);
  const { staticImports, dynamicImports } = parseSync(file, code).module;
  for (const { moduleRequest } of [...staticImports, ...dynamicImports]) {
    const name = code.slice(moduleRequest.start + 1, moduleRequest.end - 1);
    if (name.startsWith('./')) chunksOf(join(dirname(file), name), found);
  }
  return found;
}

/** Runs in the Node under test. A method of a prototype is named `Owner#.method`. */
function printBuiltIns() {
  const owners =
    'Array ArrayBuffer DataView Error Intl Iterator JSON Map Math Object Promise RegExp Set String';
  const names = owners
    .split(' ')
    .flatMap((name) => [
      ...Object.getOwnPropertyNames(globalThis[name]).map((member) => `${name}.${member}`),
      ...Object.getOwnPropertyNames(globalThis[name].prototype ?? {}).map((member) => `${name}#.${member}`),
    ]);
  console.log(names.join('\n'));
}

function evaluate(node, code) {
  return execFileSync(node, ['--input-type=module', '--eval', code], { encoding: 'utf8' }).trim().split('\n');
}

describe.skipIf(NODE_20 === undefined)('the built command on Node 20', () => {
  it('calls no built-in that is still missing once core-js has loaded', () => {
    const chunks = chunksOf(CLI);
    const fill = [...chunks.keys()].find((file) => file.includes('newer-built-ins'));
    chunks.delete(fill);
    const present = evaluate(NODE_20, `await import("${pathToFileURL(fill)}"); (${printBuiltIns})()`);
    const missing = evaluate(process.execPath, `(${printBuiltIns})()`).filter(
      (name) => !present.includes(name),
    );
    const code = [...chunks.values()].join('\n');

    expect(present).toEqual(expect.arrayContaining(['Promise.withResolvers', 'Iterator#.map', 'Set#.union']));
    expect(missing.filter((name) => code.includes(`${name.replace(/^\w+#/, '')}(`))).toEqual([]);
  });

  it("imports nothing that Node 20's own modules lack", () => {
    const wanted = [...chunksOf(CLI)]
      .flatMap(([file, code]) => parseSync(file, code).module.staticImports)
      .filter(({ moduleRequest }) => !moduleRequest.value.startsWith('.'))
      .flatMap(({ moduleRequest, entries }) =>
        entries.map(({ importName }) => [moduleRequest.value, importName.name ?? 'default']),
      );
    const check = `for (const [from, name] of ${JSON.stringify(wanted)}) console.log(name in await import(from))`;
    const answers = evaluate(NODE_20, check);

    expect(wanted).toContainEqual(['node:fs/promises', 'open']);
    expect(wanted.filter((_, index) => answers[index] !== 'true')).toEqual([]);
  });
});
