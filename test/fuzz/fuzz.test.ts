import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFolder } from '../support/scratch-folder.ts';
import * as faulty from './faulty-readers.ts';
import { fuzz } from './fuzz.ts';
import { dice, mutate } from './mutate.ts';
import * as readers from './readers.ts';

test.each(Object.keys(readers))('the %s reader takes damaged input', async (name) => {
  const roll = dice(name);
  for (let left = 40; left > 0; left--)
    await expect((async () => readers[name].read(mutate(readers[name], roll)))()).resolves.toBeUndefined();
});

test.each(Object.keys(faulty))(
  'the fuzzer notices a %s, and saves the input that the seed gives',
  async (name) => {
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
    expect(readFileSync(saved)).toEqual(
      Array.from({ length: tried }, () => mutate(faulty[name], roll)).at(-1),
    );
  },
);
