import { chmodSync, cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { writeLine } from '../../../../electron/station/journal/line.ts';
import { fix, phase1, wireline } from '../../../support/messages.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** A live call whose rebid result is previewed. */
async function previewing() {
  const desk = await startWorkstation();
  const ali = await desk.dial();
  const call = phase1();
  await ali.push(call);
  await ali.push(fix(call));
  desk.clock.advance(35_000);
  // A write that was under way seems to have taken all that time.
  await expect.poll(() => desk.view().alarms).toEqual([]);
  await desk.request({ type: 'rebid', call: desk.onScreen().key });
  await ali.answer(await ali.nextRequest(), fix(call, { latitude: '46.24001' }));
  return desk;
}

/** The disk as a crash would leave it: no `stopped` entry and no saved board. */
function afterCrash({ dataDir, clock }) {
  const copy = scratchFolder();
  cpSync(join(dataDir, 'journal'), join(copy, 'journal'), { recursive: true });
  return startWorkstation({ dataDir: copy, clock });
}

/** Stops a station that has a call, edits its journal, and starts it again. */
async function restartedAfter(edit) {
  const desk = await startWorkstation();
  await (await desk.dial()).push(fix());
  await desk.stop();
  const [file] = desk.journalFiles();
  writeFileSync(file, edit(readFileSync(file, 'utf8'), desk));
  await desk.start();
  return desk;
}

async function expectToLogNextCall(desk) {
  await (await desk.dial()).push(wireline());
  expect((await desk.locations()).at(-1).callbackNumber).toBe('9025550142');
}

const damage = (desk) => desk.view().alarms.map(({ detail }) => detail);

describe.each([
  ['a crash', afterCrash],
  ['a restart', (desk) => desk.restart().then(() => desk)],
])('after %s', (_, reopen) => {
  it('a preview is still a preview', async () => {
    const desk = await previewing();
    const { key, inForce, preview, reports } = desk.onScreen();
    expect(preview).toBeDefined();
    const call = (await reopen(desk)).onScreen();
    expect(call).toMatchObject({ key, inForce, preview });
    expect(call.reports).toEqual(reports);
  });

  it.each([
    ['accept', 'accepted'],
    ['discard', 'discarded'],
  ])('the decision to %s stands, with who made it', async (type, decision) => {
    const desk = await previewing();
    await desk.request({ type, call: desk.onScreen().key, report: desk.onScreen().preview });
    const { inForce } = desk.onScreen();
    const next = await reopen(desk);
    expect(next.onScreen().inForce).toEqual(inForce);
    expect(next.onScreen().reports.at(-1).decision).toBe(decision);
    expect((await next.entries()).findLast(({ action }) => action)).toMatchObject({
      action: { kind: type },
      by: { position: '17', user: expect.any(String) },
    });
    expect(damage(next)).toEqual([]);
  });
});

describe('starting on a journal that is not as it was left', () => {
  it('sets a torn last line aside, and goes on from the line before', async () => {
    const desk = await restartedAfter((text) => `${text}{"v":1,"seq":`);
    const [copy] = readdirSync(join(desk.dataDir, 'set-aside'));
    expect(readFileSync(join(desk.dataDir, 'set-aside', copy), 'utf8')).toBe('{"v":1,"seq":');
    expect(damage(desk)).toEqual([expect.stringContaining('was cut off')]);
    await expectToLogNextCall(desk);
    await desk.stop();
    const lines = desk.journalText().trimEnd().split('\n');
    expect(lines.map((line) => JSON.parse(line).seq)).toEqual(lines.map((_, index) => index + 1));
  });

  it('never reads an altered line as a location', async () => {
    const desk = await restartedAfter((text, { dataDir }) => {
      rmSync(join(dataDir, 'checkpoints'), { recursive: true });
      return text.replaceAll('46.23456', '47.23456');
    });
    expect(desk.onScreen()).toBeUndefined();
    expect(damage(desk)).toEqual([expect.stringContaining('does not match its hash')]);
    await expectToLogNextCall(desk);
  });

  it('reports entries lost from the end, and does not use their numbers again', async () => {
    let count = 0;
    const desk = await restartedAfter((text) => {
      const lines = text.trimEnd().split('\n');
      count = lines.length;
      return `${lines.slice(0, -2).join('\n')}\n`;
    });
    expect(damage(desk)).toEqual([`Entries ${count - 1} to ${count} are missing from the journal.`]);
    await expectToLogNextCall(desk);
    expect((await desk.entries()).findLast(({ type }) => type === 'started').seq).toBe(count + 1);
  });

  it('leaves the line of a newer release in place, and says so', async () => {
    const desk = await restartedAfter((text) => {
      const { hash, ...last } = JSON.parse(text.trimEnd().split('\n').at(-1));
      return `${text}${writeLine({ ...last, v: 2, seq: last.seq + 1, prev: hash }, { type: 'stopped' })}\n`;
    });
    expect(damage(desk)).toEqual([expect.stringContaining('newer release')]);
    await expectToLogNextCall(desk);
    expect(desk.journalText()).toContain('{"v":2,');
  });

  it.each([
    ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['no last line break', (text) => text.trimEnd()],
    ['its first line copied to its end', (text) => `${text}${text.split('\n')[0]}\n`],
  ])('loses nothing from a file with %s', async (_, edit) => {
    const desk = await restartedAfter(edit);
    expect(desk.onScreen().callbackNumber).toBe('9025550163');
    await expectToLogNextCall(desk);
    expect((await desk.entries()).filter(({ type }) => type === 'started')).toHaveLength(2);
    expect(damage(desk)).toEqual([]);
  });

  it('folds the journal again when the saved board is damaged', async () => {
    const desk = await restartedAfter((text, { dataDir }) => {
      const [saved] = readdirSync(join(dataDir, 'checkpoints'));
      writeFileSync(join(dataDir, 'checkpoints', saved), 'damaged');
      return text;
    });
    expect(desk.onScreen().callbackNumber).toBe('9025550163');
    expect(damage(desk)).toEqual([]);
  });

  it("begins a new file when the day's file is read-only", async () => {
    const desk = await startWorkstation();
    await desk.stop();
    chmodSync(desk.journalFiles()[0], 0o444);
    // Root may write to any file.
    if (process.geteuid?.() === 0) {
      for (const folder of ['.', 'journal', 'checkpoints']) chmodSync(join(desk.dataDir, folder), 0o777);
      process.seteuid(65_534);
      onTestFinished(() => process.seteuid(0));
    }
    await desk.start();
    await expectToLogNextCall(desk);
    expect(desk.journalFiles()).toHaveLength(2);
    expect(desk.view().alarms).toEqual([]);
  });
});
