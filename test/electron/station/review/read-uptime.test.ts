import { appendFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fileStartingWith, listFiles } from '../../../../electron/station/journal/files.ts';
import { NO_HASH, writeLine } from '../../../../electron/station/journal/line.ts';
import { digestOf } from '../../../../electron/station/review/link-digest.ts';
import { readUptime } from '../../../../electron/station/review/read-uptime.ts';
import { Shelf } from '../../../../electron/station/review/shelf.ts';
import { HOUR } from '../../../../shared/time.ts';
import { signIn } from '../../../support/supervisor.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

const EPOCH = Date.parse('2026-06-01T00:00:00Z');
const START = {
  type: 'started',
  seat: { position: '1', alsoShow: [] },
  links: [{ name: 'bell', expected: 2 }],
};
const on = (peer, type, more) => ({ type, link: 'bell', connection: peer, peer, ...more });
const up = (peer) => on(peer, 'link-up');
const beat = (peer) => on(peer, 'received', { raw: { text: '<SessionOk/>' } });
const down = (peer, cause) => on(peer, 'link-down', { cause });

/** A journal whose times, in and out, are hours. */
function journal() {
  const home = scratchFolder();
  const folder = join(home, 'journal');
  mkdirSync(folder);
  let [seq, prev, file] = [0, NO_HASH, undefined];
  const ask = (from, to, now, bytes) =>
    readUptime(
      { shelf: new Shelf(home, 'ours'), clock: { wall: () => EPOCH + now * HOUR } },
      { journal: 'ours', from: EPOCH + from * HOUR, to: EPOCH + to * HOUR },
      bytes,
    );
  return {
    home,
    folder,
    ask,
    at(hour, ...events) {
      for (const event of events) {
        const at = new Date(EPOCH + hour * HOUR).toISOString();
        const line = writeLine({ v: 1, seq: ++seq, at, tick: hour * HOUR, workstation: 'ours', prev }, event);
        prev = JSON.parse(line).hash;
        if (file?.day !== at.slice(0, 10)) file = fileStartingWith(folder, { at, seq });
        appendFileSync(file.path, `${line}\n`);
      }
      return this;
    },
    async hours(from, to, now = to) {
      const { alis, ...totals } = (await ask(from, to, now)).value.uptime;
      return {
        ...Object.fromEntries(Object.entries(totals).map(([name, time]) => [name, time / HOUR])),
        alis: alis.map((ali) => [ali.up / HOUR, ali.down / HOUR, ali.losses]),
      };
    },
  };
}

test('time stopped and time crashed are told apart, and neither counts as up', async () => {
  const log = journal()
    .at(2, START, up('a'), up('b'))
    .at(4, down('a', 'stopping'), down('b', 'stopping'), { type: 'stopped' })
    .at(5, START, up('a'))
    .at(20, beat('a'))
    .at(50, START, up('a'), up('b'));
  expect(await log.hours(0, 100, 52)).toEqual({
    linked: 19,
    unlinked: 0,
    stopped: 1,
    crashed: 30,
    alis: [
      [19, 0, 0],
      [4, 15, 0],
    ],
  });
  expect(await log.hours(21, 23, 52)).toMatchObject({ linked: 0, crashed: 2 });
});

test('a silent ALI was down from its last message, as when the machine slept past midnight', async () => {
  const log = journal().at(0, START, up('a'), up('b')).at(20, beat('b')).at(21, beat('a'));
  log.at(30, down('a', 'silent'), down('b', 'silent'), up('a'), up('b'));
  expect(await log.hours(0, 40)).toMatchObject({
    linked: 31,
    unlinked: 9,
    alis: [
      [31, 9, 1],
      [30, 10, 1],
    ],
  });
});

test('days that are gone count as nothing, and a clock set back counts nothing twice', async () => {
  const log = journal()
    .at(0, START, up('a'))
    .at(10, beat('a'))
    .at(30, down('a', 'closed'))
    .at(50, START, up('a'));
  log.at(55, up('b')).at(52, down('b', 'closed'));
  rmSync((await listFiles(log.folder))[1].path);
  expect(await log.hours(0, 60)).toMatchObject({ linked: 20, unlinked: 0, stopped: 0, crashed: 0 });
});

test('a file is read once, then only from where it grew, and a damaged digest is made again', async () => {
  const log = journal().at(0, START, up('a'), ...Array(50).fill(beat('a')));
  const [file] = await listFiles(log.folder);
  const { read: whole } = await digestOf(log.home, file);
  expect((await digestOf(log.home, file)).read).toBe(0);
  log.at(1, down('a', 'closed'));
  const grown = await digestOf(log.home, file);
  expect(grown.read).toBeLessThan(whole / 10);
  for (const name of readdirSync(join(log.home, 'uptime')))
    writeFileSync(join(log.home, 'uptime', name), '{"v":1,');
  expect((await digestOf(log.home, file)).digest).toEqual(grown.digest);
});

test('a long first reading is answered in steps', async () => {
  const log = journal().at(0, START, up('a')).at(30, beat('a')).at(50, beat('a'));
  const steps = [];
  for (let step = 0; step < 3; step += 1) steps.push((await log.ask(0, 60, 60, 1)).value);
  expect(steps).toMatchObject([
    { kind: 'reading', done: 1, total: 3 },
    { done: 2 },
    { uptime: { linked: 60 * HOUR } },
  ]);
});

test('a real station gives its uptime to a supervisor only, across a restart', async () => {
  const workstation = await startWorkstation();
  const { clock } = workstation;
  const question = {
    type: 'read-uptime',
    journal: workstation.view().workstation,
    from: 0,
    to: clock.wall() + HOUR,
  };
  expect(await workstation.request(question)).toEqual({ ok: false, refusal: 'signed-out' });
  clock.advance(2000);
  await workstation.dial();
  clock.advance(5000);
  await workstation.stop();
  clock.advance(60_000);
  await workstation.start();
  clock.advance(1000);
  await signIn(workstation);
  expect((await workstation.request(question)).value.uptime).toMatchObject({
    linked: 5000,
    unlinked: 3000,
    stopped: 60_000,
    crashed: 0,
  });
  expect(await workstation.request({ ...question, journal: 'elsewhere' })).toMatchObject({ ok: false });
});

test('a day whose file holds nothing readable is not counted as up', async () => {
  const log = journal().at(0, START, up('a')).at(10, beat('a')).at(30, down('a', 'closed'));
  writeFileSync((await listFiles(log.folder))[1].path, 'not a journal');
  expect(await log.hours(0, 40)).toMatchObject({ linked: 10, unlinked: 0 });
});
