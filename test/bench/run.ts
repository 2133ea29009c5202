/** `npm run bench [NAME]`: builds, then runs each benchmark alone, in a process of its own. */
import { readdirSync } from 'node:fs';
import { availableParallelism, cpus } from 'node:os';
import { join } from 'node:path';
import { run } from '../../scripts/run.mjs';
import { setup as build } from '../support/build.ts';

const SUFFIX = '.bench.ts';

const known = readdirSync(import.meta.dirname)
  .filter((file) => file.endsWith(SUFFIX))
  .map((file) => file.slice(0, -SUFFIX.length));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark called "${unknown}". There are: ${known.join(', ')}.`);
  process.exit(1);
}

await build();
console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of wanted) {
  console.log(`\n${name}`);
  if ((await run(process.execPath, [join(import.meta.dirname, name + SUFFIX)])) !== 0) process.exitCode = 1;
}
