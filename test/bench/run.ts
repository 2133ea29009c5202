/** `npm run bench [-- [--record] NAME...]`: builds, then runs each benchmark alone, in a process of its own. */
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { run } from '../../scripts/run.mjs';
import { setup as build, ROOT } from '../support/build.ts';
import { TABLE_PAGE } from './table.ts';

const SUFFIX = '.bench.ts';

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const { values, positionals } = parseArgs({
  options: { record: { type: 'boolean' } },
  allowPositionals: true,
});
const wanted = positionals.length > 0 ? positionals : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark called "${unknown}". There are: ${known.join(', ')}.`);
  process.exit(1);
}

if (values.record) process.env.BENCH_RECORD = '1';
await build();
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of wanted) {
  console.log(`\n${name}`);
  if ((await run(process.execPath, [join(import.meta.dirname, name + SUFFIX)])) !== 0) process.exitCode = 1;
}
if (values.record) {
  const biome = join(ROOT, 'node_modules/@biomejs/biome/bin/biome');
  await run(process.execPath, [biome, 'format', '--write', fileURLToPath(TABLE_PAGE)]);
}
