import {
  appendFileSync,
  cpSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import { printLine } from '../../../electron/cli/print-line.ts';
import { restore } from '../../../electron/cli/restore.ts';
import { verify } from '../../../electron/cli/verify.ts';
import { packChunk } from '../../../electron/station/centre/journals/chunk.ts';
import { fileSubject, listJournals } from '../../../electron/station/centre/journals/copies.ts';
import { readChunks } from '../../../electron/station/centre/journals/read-copy.ts';
import { journalStream } from '../../../electron/station/centre/names.ts';
import { recordPurged } from '../../../electron/station/centre/retention/purged.ts';
import { writeLine } from '../../../electron/station/journal/line.ts';
import { extendHoles } from '../../../shared/journal/pruning.ts';
import { startCentre } from '../../support/centre.ts';
import {
  copiedFiles,
  localFiles,
  purgeDays,
  sendAll,
  untilSent,
  workedDays,
} from '../../support/journal-copy.ts';
import { fix } from '../../support/messages.ts';
import { freePort } from '../../support/nats-node.ts';
import { LOOPBACK_LINK, scratchFolder, startWorkstation } from '../../support/workstation.ts';

vi.mock('../../../electron/cli/print-line.ts');

const members = Array.from({ length: 18 }, (_, index) => `desk-${index + 1}`);
let [centre, reader, member] = [];

beforeAll(async () => {
  centre = await startCentre({ workstations: [...members, 'other'] });
  reader = await centre.connect('supervisor');
});
afterAll(() => centre.close());
beforeEach(() => {
  member = members.pop();
});

async function run(verb, dataDir, { psap = centre.psap(member), ...options } = {}) {
  const config = join(scratchFolder(), 'settings.json');
  writeFileSync(config, JSON.stringify({ position: '17', links: [LOOPBACK_LINK], psap }));
  vi.mocked(printLine).mockClear();
  const code = await verb({ config, dataDir, centre: true, ...options });
  return { code, output: vi.mocked(printLine).mock.calls.join('\n') };
}

const says = (code, words) => ({ code, output: expect.stringContaining(words) });
const WHOLE = says(0, 'The chain is whole');

async function sentDays(days) {
  const desk = await workedDays(days);
  await sendAll(centre, reader, member, desk);
  return desk;
}

describe('ali-console restore', () => {
  it('rebuilds a dead disk, on which the station has its live call and goes on streaming', async () => {
    const desk = await workedDays(2);
    await desk.start({ psap: centre.psap(member) });
    await (await desk.dial()).push(fix());
    await untilSent(reader, member, desk);
    const dataDir = join(scratchFolder(), 'new disk');
    expect(await run(restore, dataDir)).toEqual(WHOLE);
    expect(localFiles(dataDir)).toEqual(await copiedFiles(reader, member));
    await expect(run(restore, desk.dataDir)).rejects.toThrow('already using the data folder');
    const { key } = desk.onScreen();
    const { config, state } = await reader.jsm.streams.info(journalStream(member));
    await desk.stop();
    // A disk that dies sends no last words.
    const { streams } = (await centre.connect('administrator')).jsm;
    for (let seq = (await streams.info(config.name)).state.last_seq; seq > state.last_seq; seq--)
      await streams.deleteMessage(config.name, seq, false);

    const reborn = await startWorkstation({ dataDir, clock: desk.clock });
    expect(reborn.onScreen()).toMatchObject({ key });
    await reborn.stop();
    expect(await sendAll(centre, reader, member, reborn)).toEqual([]);
    expect(await listJournals(reader, member)).toHaveLength(1);
    expect(await copiedFiles(reader, member)).toEqual(localFiles(dataDir));
  });

  it('goes on from wherever it was interrupted, completes an older backup, and then has nothing to do', async () => {
    const desk = await sentDays(2);
    const [first, second] = desk.journalFiles();
    for (const folder of ['restoring', 'journal']) {
      for (const kept of [0, 100, readFileSync(second).indexOf('\n'), statSync(second).size - 9]) {
        const dataDir = scratchFolder();
        mkdirSync(join(dataDir, folder));
        for (const file of [first, second]) cpSync(file, join(dataDir, folder, basename(file)));
        truncateSync(join(dataDir, folder, basename(second)), kept);
        expect(await run(restore, dataDir)).toEqual(WHOLE);
        expect(localFiles(dataDir)).toEqual(localFiles(desk.dataDir));
      }
    }
    expect(await run(restore, desk.dataDir)).toEqual(says(0, 'Restored 0 entries'));
  });

  it('cuts nothing from a journal whose end is a repeated line, or cannot be read', async () => {
    const desk = await sentDays(1);
    await desk.start();
    await desk.stop();
    const [first, last] = [desk.journalFiles()[0], desk.journalFiles().at(-1)];
    const text = readFileSync(last, 'utf8');
    appendFileSync(last, `${readFileSync(first, 'utf8').split('\n')[1]}\n`);
    const repeated = localFiles(desk.dataDir);
    const outcome = await run(restore, desk.dataDir);
    expect(localFiles(desk.dataDir)).toEqual(repeated);
    expect(outcome).toEqual(says(1, 'Restored 0 entries'));

    writeFileSync(last, text, 'utf16le');
    const unreadable = localFiles(desk.dataDir);
    await expect(run(restore, desk.dataDir)).rejects.toThrow('ends in lines that cannot be read');
    expect(localFiles(desk.dataDir)).toEqual(unreadable);
  });

  it('restores a copy whose purge was cut short', async () => {
    const desk = await sentDays(3);
    const [copy] = await listJournals(reader, member);
    const holes = [];
    for (const entry of await desk.entries()) if (entry.at < copy.files[2]) extendHoles(holes, entry);
    await recordPurged(reader, 'test', copy, holes);
    await reader.jsm.streams.purge(journalStream(member), { filter: fileSubject(copy, copy.files[0]) });
    expect(await run(restore, scratchFolder())).toEqual(WHOLE);
  });

  it('asks which of several journals, and leaves a different one as it is', async () => {
    const [old, recent] = [await sentDays(1), await sentDays(2)];
    const dataDir = scratchFolder();
    await expect(run(restore, dataDir)).rejects.toThrow('has 2 journals at the centre');
    const [, { token, journal }] = await listJournals(reader, member);
    expect(vi.mocked(printLine).mock.calls.join()).toContain(`${token} (${journal}`);
    await expect(run(restore, dataDir, { journal: 'none' })).rejects.toThrow('has no journal none');
    expect(await run(restore, dataDir, { journal: token })).toEqual(WHOLE);
    expect(localFiles(dataDir)).toEqual(localFiles(old.dataDir));
    const before = localFiles(recent.dataDir);
    await expect(run(restore, recent.dataDir, { journal })).rejects.toThrow('holds a different journal');
    expect(localFiles(recent.dataDir)).toEqual(before);
  });

  it("gives another member's journal only to a supervisor", async () => {
    const desk = await sentDays(1);
    const dataDir = scratchFolder();
    const as = (user, named = member) => run(restore, dataDir, { psap: centre.psap(user), member: named });
    await expect(as('other')).rejects.toThrow("Use a supervisor's credentials");
    await expect(as('supervisor', 'nobody')).rejects.toThrow('keeps no journals for nobody');
    await expect(as('supervisor', 'other')).rejects.toThrow('holds no journal of other');
    expect(await as('supervisor')).toEqual(WHOLE);
    expect(localFiles(dataDir)).toEqual(localFiles(desk.dataDir));
  });

  it.each([
    ['the days around a held one', (files) => [files[0], files[2]]],
    ['its newest days', (files) => files.slice(2)],
  ])('restores a copy from which the centre purged %s', async (_, pick) => {
    const desk = await sentDays(3);
    await purgeDays(reader, member, pick);
    expect(await run(verify, desk.dataDir)).toEqual(says(0, 'entries match'));
    const dataDir = scratchFolder();
    expect(await run(restore, dataDir)).toEqual(WHOLE);
    const once = localFiles(dataDir);
    expect(await run(restore, dataDir)).toEqual(says(0, 'Restored 0 entries'));
    expect(localFiles(dataDir)).toEqual(once);
    const reborn = await startWorkstation({ dataDir, clock: desk.clock });
    await reborn.stop();
    expect(await sendAll(centre, reader, member, reborn)).toEqual([]);
    expect(await listJournals(reader, member)).toHaveLength(1);
    expect(await run(verify, dataDir)).toEqual(says(0, 'entries match, and 0 are not yet sent'));
  });
});

describe('ali-console verify --centre', () => {
  it('catches a chain that was computed again, even after the station has sent that too', async () => {
    const desk = await sentDays(1);
    expect(await run(verify, desk.dataDir)).toEqual(
      says(0, `${(await desk.entries()).length} entries match`),
    );
    let prev = '0'.repeat(64);
    for (const file of desk.journalFiles()) {
      const lines = readFileSync(file, 'utf8')
        .trim()
        .split('\n')
        .map((line) => {
          const { hash, ...entry } = JSON.parse(line.replaceAll('9025550110', '9025550199'));
          const forged = writeLine({ ...entry, prev }, {});
          prev = JSON.parse(forged).hash;
          return `${forged}\n`;
        });
      writeFileSync(file, lines.join(''));
    }
    rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
    const { seq } = (await desk.entries()).find(({ news }) => news);
    expect(await run(verify, desk.dataDir, { centre: undefined })).toEqual(WHOLE);
    expect(await run(verify, desk.dataDir)).toEqual(says(1, `Entry ${seq} differs`));
    await sendAll(centre, reader, member, desk);
    expect(await run(verify, desk.dataDir)).toEqual(says(1, `Entry ${seq} differs`));
  });

  it('catches an end that was cut off along with the checkpoints', async () => {
    const desk = await sentDays(1);
    rmSync(desk.journalFiles().at(-1));
    rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
    expect(await run(verify, desk.dataDir, { centre: undefined })).toEqual(WHOLE);
    const next = (await desk.entries()).length + 1;
    expect(await run(verify, desk.dataDir)).toEqual(
      says(1, `cut off: the centre has more, from entry ${next}.`),
    );
  });

  it('catches a cut end after an early chunk was sent again, to pass for the end of the copy', async () => {
    const desk = await sentDays(1);
    const [copy] = await listJournals(reader, member);
    const [early] = await Array.fromAsync(readChunks(reader, copy));
    const again = await packChunk({ ...early, envelope: { ...early.envelope, file: copy.head.file } });
    await (await centre.connect(member)).js.publish(fileSubject(copy, copy.head.file), again);
    rmSync(desk.journalFiles().at(-1));
    rmSync(join(desk.dataDir, 'checkpoints'), { recursive: true });
    expect(await run(verify, desk.dataDir)).toEqual(says(1, 'cut off'));
  });

  it("names what it did not compare: days pruned only here, and the member's other journals", async () => {
    await sentDays(1);
    const [{ token }] = await listJournals(reader, member);
    const desk = await sentDays(3);
    await desk.start({ retentionDays: 1 });
    await desk.station.prune();
    await desk.stop();
    const pruned = (await desk.entries())[0].seq - 1;
    const { code, output } = await run(verify, desk.dataDir);
    expect(code).toBe(0);
    expect(output).toContain(`${pruned} more are at the centre, and were pruned here.`);
    expect(output).toContain(`another journal, which was not compared: ${token}`);
  });

  it('counts what is not yet sent, and catches a day that left the centre with no record', async () => {
    const desk = await sentDays(1);
    await desk.start();
    await desk.stop();
    expect(await run(verify, desk.dataDir)).toEqual(says(0, 'and 2 are not yet sent'));
    const [copy] = await listJournals(reader, member);
    await reader.jsm.streams.purge(journalStream(member), { filter: fileSubject(copy, copy.files[0]) });
    expect(await run(verify, desk.dataDir)).toEqual(says(1, 'Entry 1 is missing from the centre'));
    expect(await run(restore, scratchFolder())).toEqual(says(1, 'The chain is broken at entry 1'));
  });

  it('says so when the centre cannot be reached, or has no copy of this journal', async () => {
    await sentDays(1);
    const { dataDir } = await workedDays(1);
    await expect(run(verify, dataDir)).rejects.toThrow('has no copy of this journal');
    const psap = { servers: [`127.0.0.1:${await freePort()}`] };
    await expect(run(verify, dataDir, { psap })).rejects.toThrow('Cannot reach the centre: 127.0.0.1');
  });
});
