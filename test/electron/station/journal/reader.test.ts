import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { journalFolder } from '../../../../electron/station/journal/files.ts';
import { readFileLines, readJournal } from '../../../../electron/station/journal/reader.ts';
import { wireline } from '../../../support/messages.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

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

describe('a guess at where an entry is', () => {
  it('changes nothing that is read, whether it is right, stale or past the end', async () => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    for (const number of ['9025550141', '9025550142']) await ali.push(wireline({ number }));
    await desk.stop();
    const folder = journalFolder(desk.dataDir);
    const all = await Array.fromAsync(readJournal(folder));
    const [earlier, wanted, later] = all.slice(2);
    for (const guess of [wanted.offset, wanted.offset + 9, earlier.offset, later.offset, 0, 1e9])
      expect(await Array.fromAsync(readJournal(folder, wanted.entry.seq, undefined, guess))).toEqual(
        all.slice(3),
      );
  });
});
