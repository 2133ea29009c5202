import { randomBytes } from 'node:crypto';
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { afterAll, beforeAll, beforeEach, describe, expect, it, vi } from 'vitest';
import {
  copiesOf,
  fileSubject,
  listJournals,
} from '../../../../../electron/station/centre/journals/copies.ts';
import { readRange, startedAt } from '../../../../../electron/station/centre/journals/read-copy.ts';
import { journalStream } from '../../../../../electron/station/centre/names.ts';
import { startCentre } from '../../../../support/centre.ts';
import { joinWorkstation } from '../../../../support/joined.ts';
import {
  copiedFiles,
  localFiles,
  purgeDays,
  sendAll,
  untilSent,
  workedDays,
} from '../../../../support/journal-copy.ts';
import { wireline } from '../../../../support/messages.ts';
import { scratchFolder, startWorkstation } from '../../../../support/workstation.ts';

vi.mock('node:os', async (original) => {
  const os = await original();
  return { ...os, hostname: vi.fn(os.hostname) };
});

const members = Array.from({ length: 14 }, (_, index) => `desk-${index + 1}`);
let [centre, reader, administrator, member] = [];

beforeAll(async () => {
  centre = await startCentre({ workstations: [...members] });
  reader = await centre.connect('supervisor');
  administrator = await centre.connect('administrator');
});
afterAll(() => centre.close());
beforeEach(() => {
  member = members.pop();
});

const send = (desk) => sendAll(centre, reader, member, desk);
const expectExactCopy = async (desk) =>
  expect(await copiedFiles(reader, member)).toEqual(localFiles(desk.dataDir));
const messages = async () => (await reader.jsm.streams.info(journalStream(member))).state.messages;

describe('streaming a journal', () => {
  it('sends a call by itself, holds heartbeats back until they are flushed, and sends the tail on quitting', async () => {
    const desk = await joinWorkstation(centre, member);
    const ali = await desk.dial();
    await ali.push(wireline());
    await untilSent(reader, member, desk);
    const before = await messages();
    for (let beat = 0; beat < 50; beat++) await ali.heartbeat();
    expect(await messages()).toBe(before);
    await desk.stop();
    await expectExactCopy(desk);
    expect(await messages()).toBeLessThanOrEqual(before + 2);
  });

  it('sends days that were worked alone, and finds any range of them with the run in force', async () => {
    const desk = await workedDays(3);
    await desk.start({ position: '18' });
    await desk.stop();
    await send(desk);
    await expectExactCopy(desk);
    const [copy] = await listJournals(reader, member);
    const entries = await desk.entries();
    const range = (from, through) => Array.fromAsync(readRange(reader, copy, { from, through }));
    for (const entry of entries) {
      expect(await range({ seq: entry.seq }, { seq: entry.seq + 2 })).toEqual(
        entries.slice(entry.seq - 1, entry.seq + 2),
      );
      expect(await startedAt(reader, copy, entry)).toEqual(
        entries.findLast(({ type, seq }) => type === 'started' && seq <= entry.seq),
      );
    }
    const { at, tick } = entries.find((entry) => entry.at.startsWith('2026-06-06'));
    expect(await range({ at }, { tick })).toEqual(entries.filter((entry) => entry.at === at));
  });

  it('sends a line that is larger than a message, and goes on from the middle of one', async () => {
    const desk = await workedDays(1);
    await desk.start();
    const ali = await desk.dial();
    ali.send(randomBytes(1_040_000));
    await ali.next('Advisory');
    await desk.stop();
    expect(
      Math.max(
        ...desk
          .journalText()
          .split('\n')
          .map(({ length }) => length),
      ),
    ).toBeGreaterThan(2 ** 20);
    await send(desk);
    await expectExactCopy(desk);
    const stream = journalStream(member);
    for (let seq = await messages(); seq > 6; seq--)
      await administrator.jsm.streams.deleteMessage(stream, seq, false);
    expect((await listJournals(reader, member))[0].head.past).toBeLessThan(0);
    await send(desk);
    await expectExactCopy(desk);
    const [copy] = await listJournals(reader, member);
    expect(await Array.fromAsync(readRange(reader, copy))).toEqual(await desk.entries());
  });

  it('carries damaged, repeated and torn lines as they are, and passes a missing day', async () => {
    const desk = await workedDays(4);
    const [first, second, third] = desk.journalFiles();
    const lines = readFileSync(first, 'utf8').split('\n');
    writeFileSync(first, lines.toSpliced(3, 1, 'not JSON', lines[1]).join('\n'));
    appendFileSync(first, '{"v":1,"torn');
    writeFileSync(second, 'nothing sound\n');
    rmSync(third);
    await send(desk);
    await send(desk);
    await expectExactCopy(desk);
  });

  it('goes on with the same copy when the day that it ended on was pruned here meanwhile', async () => {
    const desk = await workedDays(1);
    await send(desk);
    const sent = localFiles(desk.dataDir);
    for (let day = 0; day < 3; day++) {
      desk.clock.advance(24 * 3600 * 1000);
      await desk.start({ retentionDays: 1 });
      await desk.station.prune();
      await desk.stop();
    }
    expect(Object.keys(localFiles(desk.dataDir))).not.toContain(Object.keys(sent).at(-1));
    expect(await send(desk)).toEqual([]);
    expect(await copiedFiles(reader, member)).toEqual({ ...sent, ...localFiles(desk.dataDir) });
  });

  it.each([
    ['its older days', (files) => files.slice(0, 2)],
    ['all but a held day', (files) => files.toSpliced(1, 1)],
    ['every day', (files) => files],
  ])('does not send again what the centre purged: %s', async (_, pick) => {
    const desk = await workedDays(2);
    await send(desk);
    const [{ token }] = await listJournals(reader, member);
    const purged = await purgeDays(reader, member, pick);
    desk.clock.advance(24 * 3600 * 1000);
    expect(await send(desk)).toEqual([]);
    const kept = Object.entries(localFiles(desk.dataDir)).filter(([file]) => !purged.includes(file));
    expect(await copiedFiles(reader, member)).toEqual(Object.fromEntries(kept));
    expect(await listJournals(reader, member)).toMatchObject([{ token }]);
  });

  it('sends all again to a centre that is wiped under it', async () => {
    const desk = await workedDays(2);
    await desk.start({ psap: centre.psap(member) });
    const ali = await desk.dial();
    await untilSent(reader, member, desk);
    const { streams } = administrator.jsm;
    const { config } = await streams.info(journalStream(member));
    await streams.delete(config.name);
    await streams.add(config);
    await ali.push(wireline());
    await untilSent(reader, member, desk);
    await desk.stop();
    await expectExactCopy(desk);
  });

  it('keeps the copy that a rolled-back journal parted from, raises an alarm, and begins another', async () => {
    const desk = await workedDays(1);
    const backup = scratchFolder();
    cpSync(desk.dataDir, backup, { recursive: true });
    await send(desk);
    const [original] = await listJournals(reader, member);
    rmSync(desk.dataDir, { recursive: true });
    cpSync(backup, desk.dataDir, { recursive: true });
    desk.clock.advance(1000);
    const alarm = {
      kind: 'journal-damaged',
      detail: expect.stringContaining("does not continue the centre's copy"),
    };
    expect(await send(desk)).toMatchObject([alarm]);
    expect(await send(desk)).toMatchObject([alarm]);
    await expectExactCopy(desk);
    expect((await listJournals(reader, member)).slice(1)).toEqual([original]);
  });

  it('keeps one copy for a machine that is renamed, under both names', async () => {
    const desk = await workedDays(1);
    await send(desk);
    vi.mocked(hostname).mockReturnValue('renamed');
    expect(await send(desk)).toEqual([]);
    vi.mocked(hostname).mockReset();
    await expectExactCopy(desk);
    const names = [...new Set((await desk.entries()).map(({ workstation }) => workstation))];
    expect(await listJournals(reader, member)).toMatchObject([
      { journal: expect.stringMatching(/^renamed/), head: { names } },
    ]);
    expect(await copiesOf(reader, member, names[0])).toHaveLength(1);
  });

  it('never joins in training, nor live on a journal of training', async () => {
    const desk = await startWorkstation({ mode: 'training', psap: centre.psap(member) });
    expect(desk.view().centre).toMatchObject({ cause: 'no-setting' });
    await desk.stop();
    const live = await startWorkstation({ dataDir: desk.dataDir, psap: centre.psap(member) });
    expect(live.view().centre).toMatchObject({ cause: 'no-setting' });
    await live.stop();
    expect(await messages()).toBe(0);
  });

  it('passes over a message that is no chunk', async () => {
    const desk = await workedDays(1);
    await send(desk);
    const [copy] = await listJournals(reader, member);
    await (await centre.connect(member)).js.publish(fileSubject(copy, copy.head.file), 'no chunk');
    await send(desk);
    await expectExactCopy(desk);
    const onRefused = vi.fn();
    const [grown] = await listJournals(reader, member);
    expect(await Array.fromAsync(readRange(reader, grown, { onRefused }))).toEqual(await desk.entries());
    expect(onRefused).toHaveBeenCalledOnce();
  });
});
