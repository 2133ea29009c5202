import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readFileLines } from '../../../../electron/station/journal/reader.ts';
import { scratchFolder } from '../../../support/workstation.ts';

describe('the journal’s reader', () => {
  it('gives bad lines of any length whole, with bytes that later reads leave alone', async () => {
    const lines = [10, 131_060, 131_072, 700_000, 3, 200_000].map((length, index) =>
      `${index}-`.repeat(length).slice(0, length),
    );
    const text = lines.join('\n');
    const path = join(scratchFolder(), 'damaged.ndjson');
    writeFileSync(path, text);

    const read = await Array.fromAsync(readFileLines({ path }));
    expect(read.map(({ bytes }) => lines.indexOf(bytes.toString()))).toEqual([0, 1, 2, 3, 4, 5]);
    expect(read.map(({ offset }) => offset)).toEqual(lines.map((line) => text.indexOf(line)));
    expect(read.at(-1).fault).toBe('torn');
  });
});
