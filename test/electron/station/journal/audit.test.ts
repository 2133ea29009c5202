import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { auditJournal, describeFinding, MAX_FINDINGS } from '../../../../electron/station/journal/audit.ts';
import { NO_HASH, writeLine } from '../../../../electron/station/journal/line.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

const lineOf = (seq, prev, event = { type: 'timer' }) =>
  writeLine({ v: 1, seq, at: '2026-06-04T00:00:00.000Z', tick: seq, workstation: 'desk', prev }, event);

/** Three days of five entries each. */
function threeDays() {
  const folder = scratchFolder();
  const lines = [];
  for (let seq = 1; seq <= 15; seq++)
    lines.push(lineOf(seq, seq === 1 ? NO_HASH : JSON.parse(lines.at(-1)).hash));
  const files = [0, 1, 2].map((day) => {
    const path = join(folder, `2026-06-0${day + 1}_${String(day * 5 + 1).padStart(12, '0')}.ndjson`);
    writeFileSync(path, `${lines.slice(day * 5, day * 5 + 5).join('\n')}\n`);
    return path;
  });
  const edit = (day, change) =>
    writeFileSync(
      files[day],
      `${change(readFileSync(files[day], 'utf8').trimEnd().split('\n')).join('\n')}\n`,
    );
  const found = async (options) =>
    (await auditJournal(folder, options)).findings.map(({ kind, seq }) => `${kind} ${seq}`);
  return { folder, files, lines, edit, found };
}

describe('an audit of the chain', () => {
  it.each([
    ['nothing', (lines) => lines, []],
    ['a BOM and CRLF', (lines) => lines.map((line, index) => `${index ? '' : '\ufeff'}${line}\r`), []],
    ['a changed digit', (lines) => lines.with(1, lines[1].replace('"tick":7', '"tick":9')), ['changed 7']],
    [
      'a changed entry with a new hash',
      (lines) => lines.with(1, lineOf(7, JSON.parse(lines[1]).prev, { type: 'stopped' })),
      ['replaced 7'],
    ],
    ['a removed line', (lines) => lines.toSpliced(2, 1), ['removed 8']],
    [
      'two lines zeroed as one',
      (lines) => lines.toSpliced(1, 2, '\0'.repeat(400)),
      ['changed 7', 'removed 8'],
    ],
    ['two swapped lines', ([a, b, c, ...rest]) => [a, c, b, ...rest], ['reordered 7']],
    ['a line moved ahead of three', ([a, b, c, d, e]) => [d, a, b, c, e], ['reordered 6']],
    ['a repeated line', (lines) => [...lines, lines[0]], ['reordered 6']],
  ])('names the first entry touched by %s', async (_, change, expected) => {
    const { edit, found } = threeDays();
    edit(1, change);
    expect(await found()).toEqual(expected);
  });

  it.each([0, 1, 2])("names the entries of day %i's missing file", async (day) => {
    const { folder, files } = threeDays();
    rmSync(files[day]);
    expect((await auditJournal(folder, { reaches: 15 })).findings.map(describeFinding)).toEqual([
      `Entries ${day * 5 + 1} to ${day * 5 + 5} are missing from the journal`,
    ]);
  });

  it('begins after a given entry, and checks the link to it', async () => {
    const { files, lines, found } = threeDays();
    rmSync(files[0]);
    expect(await found({ after: JSON.parse(lines[4]) })).toEqual([]);
    expect(await found({ after: { seq: 5, hash: NO_HASH } })).toEqual(['replaced 5']);
  });

  it('passes over a torn end only in the newest file, and reads on past a file that it cannot read', async () => {
    const { files, found } = threeDays();
    for (const file of files) writeFileSync(file, readFileSync(file).subarray(0, -20));
    rmSync(files[0]);
    mkdirSync(files[0]);
    expect(await found()).toEqual(['unreadable-file 1', 'changed 10']);
  });

  it('keeps only the earliest findings of a ruined journal, and changes nothing', async () => {
    const { folder, files, edit, found } = threeDays();
    edit(0, () => Array(500).fill('ruined'));
    const before = files.map((file) => readFileSync(file));
    expect(await found()).toEqual(Array.from({ length: MAX_FINDINGS }, (_, index) => `changed ${index + 1}`));
    expect(readdirSync(folder).map((name) => readFileSync(join(folder, name)))).toEqual(before);
  });
});
