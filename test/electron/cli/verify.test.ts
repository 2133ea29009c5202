import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { printLine } from '../../../electron/cli/print-line.ts';
import { verify } from '../../../electron/cli/verify.ts';
import { editLines, neighbour } from '../../support/neighbours.ts';
import { scratchFolder } from '../../support/workstation.ts';

vi.mock('../../../electron/cli/print-line.ts');

async function run(dataDir) {
  vi.mocked(printLine).mockClear();
  const code = await verify({ dataDir });
  return { code, output: vi.mocked(printLine).mock.calls.join('\n') };
}

describe('ali-console verify', () => {
  it('passes a whole chain while the station runs, by its data folder or its journal folder', async () => {
    const { dataDir } = await neighbour();
    for (const folder of [dataDir, join(dataDir, 'journal')])
      expect(await run(folder)).toEqual({ code: 0, output: expect.stringContaining('The chain is whole') });
  });

  it.each([
    ['changed', (lines) => lines.with(2, lines[2].replace('"tick":', '"tick":1')), 'Entry 3 was changed'],
    ['removed', (lines) => lines.toSpliced(2, 1), 'Entry 3 is missing'],
    ['reordered', (lines) => lines.toSpliced(2, 2, lines[3], lines[2]), 'Entry 3 is out of order'],
    ['cut off with the end', (lines) => lines.slice(0, 2), 'Entries 3 to'],
  ])('names the first entry that was %s', async (_, edit, words) => {
    const desk = await neighbour();
    await desk.stop();
    editLines(desk.dataDir, edit);
    expect(await run(desk.dataDir)).toEqual({
      code: 1,
      output: expect.stringContaining(`broken at entry 3.\n${words}`),
    });
  });

  it('reports a journal whose every file is gone, when a checkpoint shows that there was one', async () => {
    const desk = await neighbour();
    await desk.stop();
    for (const file of desk.journalFiles()) rmSync(file);
    expect(await run(desk.dataDir)).toEqual({ code: 1, output: expect.stringContaining('Entries 1 to') });
  });

  it('fails on a folder with no journal', async () => {
    await expect(run(scratchFolder())).rejects.toThrow('There is no journal to verify in');
  });
});
