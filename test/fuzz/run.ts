/** `npm run fuzz`. docs/promises.md describes it. */
import { randomInt } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { Argument, InvalidArgumentError, program } from 'commander';
import { fuzz } from './fuzz.ts';
import * as readers from './readers.ts';

function wholeNumber(text) {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a whole number.');
  return Number(text);
}

program
  .name('npm run fuzz --')
  .addArgument(new Argument('[readers...]', 'the readers to fuzz, or all').choices(Object.keys(readers)))
  .option('--seconds <n>', 'the time, shared among the readers', wholeNumber, 60)
  .option('--seed <n>', 'repeats an earlier run', wholeNumber, randomInt(1e9))
  .option('--input <file>', 'reads this saved input once instead')
  .parse();
const { seconds, seed, input } = program.opts();
const names = program.args.length > 0 ? program.args : Object.keys(readers);

if (input) {
  for (const [name, { read }] of Object.entries(readers))
    if (names.includes(name)) await read(readFileSync(input));
  console.log('No fault.');
} else {
  console.log(`Seed ${seed}`);
  for (const name of names) {
    const { tried, fault, saved } = await fuzz(name, {
      seed,
      seconds: seconds / names.length,
      folder: 'fuzz-failures',
    });
    console.log(`${name}: ${tried} inputs, ${fault ?? 'no fault'}`);
    if (saved) console.log(`To see it again: npm run fuzz -- ${name} --input ${saved}`);
    if (fault) process.exitCode = 1;
  }
}
