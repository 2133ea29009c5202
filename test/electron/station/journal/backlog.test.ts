import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { Journal, MAX_BACKLOG_BYTES } from '../../../../electron/station/journal/journal.ts';
import { NO_HASH } from '../../../../electron/station/journal/line.ts';
import { lastEntry } from '../../../../electron/station/journal/reader.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

const TIMER = { type: 'timer' };

/** A journal that has failed once, because a file stands where its folder should. */
async function failingJournal() {
  const folder = join(scratchFolder(), 'journal');
  writeFileSync(folder, '');
  const clock = new ManualClock();
  const head = {
    seq: 0,
    hash: NO_HASH,
    at: new Date(clock.wall()).toISOString(),
    tick: 0,
    workstation: 'desk',
  };
  const health = [];
  const journal = new Journal({ folder, head, clock, onHealth: (trouble) => health.push(trouble) });
  journal.append(TIMER);
  await journal.flushed();
  const mend = () => {
    rmSync(folder);
    clock.advance(1000);
  };
  return { folder, journal, health, mend };
}

describe('a backlog', () => {
  it('stops being an alarm once the disk keeps up, though entries never stop coming', async () => {
    const { folder, journal, health, mend } = await failingJournal();
    mend();
    while (journal.durable === 0) {
      journal.append(TIMER);
      await new Promise(setImmediate);
    }
    expect(health).toEqual([expect.any(String), undefined]);
    expect(await journal.close()).toBe(0);
    expect((await lastEntry(folder)).seq).toBe(journal.seq);
  });

  it('when full drops heartbeats, still hands back the rest, and counts all that was lost', async () => {
    const { journal } = await failingJournal();
    const large = {
      type: 'received',
      raw: { text: 'x'.repeat(MAX_BACKLOG_BYTES / 16) },
      news: { kind: 'alert', text: '' },
    };
    for (let count = 0; count < 16; count++) journal.append(large);
    expect(journal.append({ type: 'received', raw: { text: '<SessionOk/>' } })).toBeUndefined();
    expect(journal.append(TIMER)).toMatchObject({ seq: 18 });
    expect(await journal.close()).toBe(18);
  });
});
