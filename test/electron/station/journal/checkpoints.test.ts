import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Checkpoints } from '../../../../electron/station/journal/checkpoints.ts';
import { MAX_CHECKPOINTS, surplus } from '../../../../electron/station/journal/thinning.ts';
import { BOARD_VERSION, EMPTY_BOARD } from '../../../../shared/calls/board.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

describe('saved boards', () => {
  it('stay evenly spread as the journal grows, with the latest all kept', () => {
    let kept = [];
    for (let number = 1; number <= 2000; number++) {
      kept.push(number);
      const dropped = surplus(kept, kept.slice(-4), 24);
      kept = kept.filter((each) => !dropped.includes(each));
    }
    expect(kept).toHaveLength(24);
    expect(kept.slice(-4)).toEqual([1997, 1998, 1999, 2000]);
    expect(Math.max(...kept.map((number, index) => number - (kept[index - 1] ?? 0)))).toBeLessThanOrEqual(
      200,
    );
  });

  it("are bounded on the disk, where leftovers go and other people's files stay", async () => {
    const dataDir = scratchFolder();
    const folder = join(dataDir, 'checkpoints');
    const nameOf = (seq) => `board-v${BOARD_VERSION}-${seq}.json.gz`;
    mkdirSync(folder);
    const old = Array.from({ length: 300 }, (_, index) => nameOf(index + 1));
    for (const name of [...old, `${nameOf(7)}.part`, 'board-v0-5.json.gz', 'notes.txt'])
      writeFileSync(join(folder, name), '');
    await new Checkpoints(dataDir).save({ seq: 301 }, EMPTY_BOARD);
    expect(readdirSync(folder)).toHaveLength(MAX_CHECKPOINTS + 1);
    expect(readdirSync(folder)).toEqual(expect.arrayContaining([nameOf(301), 'notes.txt']));
  });
});
