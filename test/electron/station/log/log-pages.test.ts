import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { CHECKPOINT_INTERVAL, Checkpoints } from '../../../../electron/station/journal/checkpoints.ts';
import { journalFolder } from '../../../../electron/station/journal/files.ts';
import { LogPages } from '../../../../electron/station/log/log-pages.ts';
import { BOUNDARY, sessionOk, wireline } from '../../../support/messages.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** Pages down to `after`, as the renderer does. */
async function numbersAbove(desk, after) {
  const numbers = [];
  for (let through = desk.view().logHead; through > after; ) {
    const { value: page } = await desk.request({ type: 'read-log', after, through });
    numbers.unshift(...page.locations.map((row) => row.callbackNumber));
    expect(page.after).toBeLessThan(through);
    through = page.after;
  }
  return numbers;
}

describe('pages of the log', () => {
  it('hold only what came after the number asked for', async () => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    await ali.push(wireline());
    const seen = desk.view().logHead;
    await ali.push(wireline({ number: '9025550143' }));
    expect(await numbersAbove(desk, seen)).toEqual(['9025550143']);
  });

  it('give each location of a long journal once, with or without the saved boards', async () => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    const numbers = ['9025550140', '9025550141', '9025550142'];
    for (const number of numbers) {
      ali.write((sessionOk() + BOUNDARY).repeat(CHECKPOINT_INTERVAL / 2));
      await ali.push(wireline({ number }));
    }
    await desk.restart();
    const saved = join(desk.dataDir, 'checkpoints');
    expect(readdirSync(saved)).toHaveLength(4);
    expect(await numbersAbove(desk, 0)).toEqual(numbers);

    rmSync(saved, { recursive: true });
    expect(await numbersAbove(desk, 0)).toEqual(numbers);
    expect(readdirSync(saved)).not.toEqual([]);
  });
});

describe('a page that is read in the background', () => {
  /** Two calls a checkpoint apart, with no saved board, and a read of the second that halts at the first entry. */
  async function haltedRead() {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    await ali.push(wireline());
    const first = desk.view().logHead;
    ali.write((sessionOk() + BOUNDARY).repeat(CHECKPOINT_INTERVAL / 2));
    await ali.push(wireline({ number: '9025550143' }));
    const head = desk.view().logHead;
    const checkpoints = new Checkpoints(desk.dataDir);
    await desk.restart();
    rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
    const pages = new LogPages(journalFolder(desk.dataDir), checkpoints, head);
    const [halted, going] = [Promise.withResolvers(), Promise.withResolvers()];
    const next = () => {
      halted.resolve();
      return going.promise;
    };
    const page = pages.read(head - 1, head, head, undefined, { spent: true, next });
    await halted.promise;
    const finish = () => {
      going.resolve();
      return page;
    };
    return { pages, checkpoints, first, head, finish };
  }

  it('keeps no screen waiting', async () => {
    const { pages, head, finish } = await haltedRead();
    const forScreen = await pages.read(head - 1, head, head);
    expect(forScreen.locations).toMatchObject([{ callbackNumber: '9025550143' }]);
    expect(await finish()).toEqual(forScreen);
  });

  it('saves no call that was pruned meanwhile', async () => {
    const { pages, checkpoints, first, head, finish } = await haltedRead();
    pages.forget([{ first: 1, last: first }]);
    await finish();
    expect(await checkpoints.startFor(head)).toMatchObject({
      seq: CHECKPOINT_INTERVAL,
      board: { calls: [] },
    });
  });
});
