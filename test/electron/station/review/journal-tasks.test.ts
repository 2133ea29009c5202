import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { ROOT } from '../../../support/build.ts';
import { wireline } from '../../../support/messages.ts';
import { editLines, neighbour, rewrite, supervisorsDesk } from '../../../support/neighbours.ts';
import { signIn } from '../../../support/supervisor.ts';
import { scratchFolder } from '../../../support/workstation.ts';

const FIXTURE = join(ROOT, 'test/fixtures/journal-v1');
const DAYS = readdirSync(join(FIXTURE, 'journal')).sort();

function copyOf(dataDir = FIXTURE, folder = scratchFolder()) {
  cpSync(dataDir, folder, { recursive: true });
  return folder;
}

const textIn = (dataDir) =>
  readdirSync(join(dataDir, 'journal'))
    .sort()
    .map((name) => readFileSync(join(dataDir, 'journal', name), 'utf8'))
    .join('');

const heldText = ({ dataDir }) =>
  textIn(join(dataDir, 'imported', readdirSync(join(dataDir, 'imported'))[0]));

async function numbersIn(desk) {
  const [{ journal, logHead }] = desk.view().journals;
  const { value } = await desk.request({ type: 'read-log', journal, after: 0, through: logHead });
  return value.calls.map(({ callbackNumber }) => callbackNumber);
}

describe('importing journals', () => {
  it('adds a running station’s journal, changes nothing the second time, and extends it once it has grown', async () => {
    const [desk, other] = [await supervisorsDesk(), await neighbour()];
    const journal = other.view().workstation;
    expect(await desk.importFrom(other.dataDir)).toMatchObject([{ kind: 'added', journal }]);
    await other.stop();
    await desk.importFrom(other.dataDir);
    const before = desk.view().journals;
    expect(await desk.importFrom(` "${join(other.dataDir, 'journal')}" `)).toMatchObject([
      { kind: 'unchanged' },
    ]);
    expect(desk.view().journals).toBe(before);

    await other.start();
    await (await other.dial()).push(wireline({ number: '9025550144' }));
    await other.stop();
    expect(await desk.importFrom(other.dataDir)).toMatchObject([{ kind: 'extended' }]);
    expect(heldText(desk)).toBe(other.journalText());
    expect(desk.view().journals[0].edition).toBe(before[0].edition);
    expect(await numbersIn(desk)).toEqual(['9025550143', '9025550144']);
    const acts = (await desk.entries()).filter(({ act }) => act?.kind === 'import');
    expect(acts.map(({ act }) => act.outcome.kind)).toEqual(['added', 'extended', 'unchanged', 'extended']);
  });

  it('keeps copies across a restart, and shows them to nobody but a supervisor', async () => {
    const [desk, other] = [await supervisorsDesk(), await neighbour()];
    await desk.importFrom(other.dataDir);
    await desk.restart();
    await expect.poll(() => desk.view().journals).toHaveLength(1);
    const refused = { ok: false, refusal: 'signed-out' };
    const journal = other.view().workstation;
    expect(await desk.request({ type: 'read-log', journal, after: 0, through: 9 })).toEqual(refused);
    expect(await desk.request({ type: 'import-journals', path: other.dataDir })).toEqual(refused);
    await signIn(desk);
    expect(await numbersIn(desk)).toEqual(['9025550143']);
  });

  it('takes a folder of several, and refuses its own and a training journal by name', async () => {
    const [desk, live, training] = [
      await supervisorsDesk(),
      await neighbour(),
      await neighbour({ mode: 'training' }),
    ];
    const share = scratchFolder();
    for (const [name, each] of Object.entries({ 'a/data': live, b: training, c: desk }))
      copyOf(each.dataDir, join(share, name));
    expect(await desk.importFrom(share)).toMatchObject([
      { kind: 'added', journal: live.view().workstation },
      { kind: 'training', journal: training.view().workstation },
      { kind: 'own', journal: desk.view().workstation },
    ]);
    expect(readdirSync(join(desk.dataDir, 'imported'))).toHaveLength(1);
    const trainee = await supervisorsDesk({ mode: 'training' });
    expect((await trainee.importFrom(share)).map(({ kind }) => kind)).toEqual(['live', 'added', 'live']);
  });

  it.each([
    ['rewritten', (copy) => rewrite(copy, (entry) => entry.seq === 5 && entry.tick++)],
    ['edited', (copy) => editLines(copy, (lines) => lines.with(4, lines[4].replace('"tick":', '"tick":1')))],
    ['removed', (copy) => editLines(copy, (lines) => lines.toSpliced(4, 1))],
  ])('refuses a journal in which a held entry was %s, and keeps the copy', async (_, damage) => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    await desk.importFrom(FIXTURE);
    damage(copy);
    expect(await desk.importFrom(copy)).toMatchObject([{ kind: 'contradicts', seq: 5 }]);
    expect(heldText(desk)).toBe(textIn(FIXTURE));
  });

  it('refuses a later day that follows from another history', async () => {
    const [desk, first, second] = [await supervisorsDesk(), copyOf(), copyOf()];
    rmSync(join(first, 'journal', DAYS[1]));
    rmSync(join(second, 'journal', DAYS[0]));
    rewrite(first, (entry) => entry.tick++);
    await desk.importFrom(first);
    expect(await desk.importFrom(second)).toMatchObject([{ kind: 'contradicts', seq: 25 }]);
  });

  it('adds earlier days to a copy as a new edition, and takes nothing from an older copy', async () => {
    const [desk, late, old] = [await supervisorsDesk(), copyOf(), copyOf()];
    rmSync(join(late, 'journal', DAYS[0]));
    await desk.importFrom(late);
    const [{ edition }] = desk.view().journals;
    expect(await desk.importFrom(FIXTURE)).toMatchObject([{ kind: 'extended', entries: 24 }]);
    expect(desk.view().journals[0].edition).not.toBe(edition);
    editLines(old, (lines) => lines.slice(0, 10));
    expect(await desk.importFrom(old)).toMatchObject([{ kind: 'unchanged' }]);
    expect(heldText(desk)).toBe(textIn(FIXTURE));
  });

  it.each([
    ['a BOM and CRLF', (text) => `\ufeff${text.replaceAll('\n', '\r\n')}`],
    ['CR alone', (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('imports files re-saved with %s as they were written', async (_, resave) => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    for (const path of DAYS.map((day) => join(copy, 'journal', day)))
      writeFileSync(path, resave(readFileSync(path, 'utf8')));
    await desk.importFrom(copy);
    expect(heldText(desk)).toBe(textIn(FIXTURE));
    expect(await desk.importFrom(copy)).toMatchObject([{ kind: 'unchanged' }]);
  });

  it('lets no identity choose a path', async () => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    rmSync(join(copy, 'journal', DAYS[1]));
    rewrite(copy, (entry) => Object.assign(entry, { workstation: '../elsewhere/..\\CON' }));
    expect(await desk.importFrom(copy)).toMatchObject([{ kind: 'added' }]);
    expect(readdirSync(join(desk.dataDir, 'imported'))).toEqual([
      expect.stringMatching(/^elsewhere-con-+[0-9a-f]{16}$/),
    ]);
    expect(existsSync(join(desk.dataDir, 'elsewhere'))).toBe(false);
  });

  it.each([
    [
      'a name that is not text',
      ({ news }) => news?.record && Object.assign(news.record, { customerName: {} }),
    ],
    ['no record', ({ news }) => news?.record && Object.assign(news, { record: null })],
    ['a time that is none', (entry) => Object.assign(entry, { at: 'soon' })],
    ['a number past all bounds', (entry) => Object.assign(entry, { seq: 1e300 })],
    ['a billion ALIs', (entry) => entry.links && Object.assign(entry.links[0], { expected: 1e9 })],
  ])('refuses a journal whose hashes hold but which has %s', async (_, spoil) => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    rewrite(copy, spoil);
    expect(await desk.importFrom(copy)).toMatchObject([{ kind: 'malformed' }]);
    expect(desk.view().journals).toEqual([]);
  });

  it('imports a damaged journal with its damage, which the verdict names', async () => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    editLines(copy, (lines) => lines.with(6, 'not an entry'));
    expect(await desk.importFrom(copy)).toMatchObject([{ kind: 'added' }]);
    const [own, imported] = await desk.verify();
    expect(own).toMatchObject({ kind: 'checked', broken: undefined });
    expect(imported.broken).toEqual({ kind: 'changed', seq: 7, through: 7 });
    expect(await desk.importFrom(FIXTURE)).toMatchObject([{ kind: 'extended', entries: 1 }]);
    expect((await desk.verify())[1].broken).toBeUndefined();
  });

  it('pages across a leap in the numbers at once', async () => {
    const [desk, copy] = [await supervisorsDesk(), copyOf()];
    rmSync(join(copy, 'journal', DAYS[1]));
    rewrite(copy, (entry) => entry.seq === 24 && Object.assign(entry, { seq: 1e11 }));
    const [{ journal }] = await desk.importFrom(copy);
    const { value } = await desk.request({ type: 'read-log', journal, after: 0, through: 1e11 - 1 });
    expect(value.after).toBe(23);
  });

  it('says why a path gave nothing', async () => {
    const desk = await supervisorsDesk();
    expect(await desk.importFrom(scratchFolder())).toMatchObject([{ kind: 'no-journal' }]);
    const emptied = copyOf();
    for (const day of DAYS) writeFileSync(join(emptied, 'journal', day), '');
    expect(await desk.importFrom(emptied)).toMatchObject([{ kind: 'no-entries' }]);
    expect(await desk.importFrom('journal')).toMatchObject([{ kind: 'not-absolute' }]);
    expect(await desk.importFrom(join(scratchFolder(), 'gone'))).toMatchObject([
      { kind: 'failed', cause: 'no such file or folder' },
    ]);
  });
});

it('a screen learns of imports and verdicts only while its supervisor is signed in', async () => {
  const desk = await supervisorsDesk();
  await desk.verify();
  await desk.request({ type: 'sign-out' });
  let work = null;
  desk.station.subscribe((event) => {
    work = (event.view ?? event.patch?.rest)?.journalWork ?? work;
  });
  expect(work.verdicts).toEqual([]);
  await signIn(desk);
  expect(work.verdicts).toHaveLength(1);
  await desk.request({ type: 'sign-out' });
  expect(work.verdicts).toEqual([]);
});
