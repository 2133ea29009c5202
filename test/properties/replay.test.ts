import { rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { readEntries } from '../../electron/station/journal/reader.ts';
import { Ledger } from '../../electron/station/ledger.ts';
import { diffView, patchView } from '../../shared/bridge/feed.ts';
import { EMPTY_BOARD, visiblePart } from '../../shared/calls/board.ts';
import { applyEntry } from '../../shared/calls/fold.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { MemoryDesk, started } from './memory-desk.ts';
import { holds } from './seeded.ts';
import { Shift, steps } from './shift.ts';

/** The real ledger, on real files. */
class DiskDesk {
  folder = scratchFolder();
  #clock = new ManualClock();
  #ledger;

  get board() {
    return this.#ledger.board;
  }

  record = (event) => this.#ledger.record(event);
  advance = (milliseconds) => this.#clock.advance(milliseconds);
  stop = () => this.#ledger?.close();

  async start(position, loseCheckpoints) {
    await this.stop();
    if (loseCheckpoints) rmSync(join(this.folder, 'checkpoints'), { recursive: true, force: true });
    this.#ledger = await Ledger.open(this.folder, this.#clock, started(position));
  }
}

test('replaying the journal gives the live board, through restarts with and without checkpoints', () =>
  holds(
    fc.asyncProperty(steps, async (list) => {
      const desk = new DiskDesk();
      await new Shift(desk).play(list);
      await desk.start('17');
      await desk.stop();
      const entries = await Array.fromAsync(readEntries(journalFolder(desk.folder), 0));
      expect(entries.reduce(applyEntry, EMPTY_BOARD)).toEqual(desk.board);
    }),
    10,
  ));

test('a screen that is sent only patches has the live board', () =>
  holds(
    fc.asyncProperty(steps, async (list) => {
      const desk = new MemoryDesk();
      let told = visiblePart(EMPTY_BOARD);
      let screen = told;
      await new Shift(desk).play(list, () => {
        const patch = diffView(told, visiblePart(desk.board));
        told = visiblePart(desk.board);
        if (patch) screen = patchView(screen, JSON.parse(JSON.stringify(patch)));
      });
      expect(screen).toEqual(told);
    }),
    20,
  ));
