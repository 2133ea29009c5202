import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch-folder.ts';
import * as faulty from './faulty-readers.ts';
import { fuzz } from './fuzz.ts';
import { dice, mutate } from './mutate.ts';
import * as readers from './readers.ts';

test.each(Object.entries(readers))('the %s reader takes damaged input', async (name, reader) => {
  const roll = dice(name);
  for (let left = 25; left > 0; left--)
    await expect(reader.read(mutate(reader, roll))).resolves.toBeUndefined();
});

test.each(Object.entries(faulty))(
  'the fuzzer notices a %s, and saves the input that the seed gives',
  async (name, reader) => {
    const module = new URL('faulty-readers.ts', import.meta.url).href;
    const patience = name === 'hang' ? 200 : 30_000;
    const { tried, fault, saved } = await fuzz(name, {
      module,
      seed: 1,
      cases: 3,
      patience,
      folder: scratchFolder(),
    });
    const roll = dice(`1 ${name}`);
    expect(fault).toMatch(new RegExp(`^${name}: `));
    expect(readFileSync(saved)).toEqual(Array.from({ length: tried }, () => mutate(reader, roll)).at(-1));
  },
);
