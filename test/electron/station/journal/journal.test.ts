import { hash } from 'node:crypto';
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { hostname } from 'node:os';
import { basename, join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { ManualClock } from '../../../support/manual-clock.ts';
import { response, wireline } from '../../../support/messages.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const numbersLogged = async (desk) => (await desk.locations()).map((row) => row.callbackNumber);

/** Holds every flush until `release` is called. */
async function stallDisk() {
  const handle = await open(import.meta.filename);
  await handle.close();
  const files = Object.getPrototypeOf(handle);
  const { datasync } = files;
  const { promise, resolve: release } = Promise.withResolvers();
  const flush = vi.spyOn(files, 'datasync').mockImplementation(function () {
    return promise.then(() => datasync.call(this));
  });
  onTestFinished(() => {
    release();
    flush.mockRestore();
  });
  return { flush, release };
}

describe('the journal', () => {
  it('numbers, signs and chains every line, across midnight and a restart', async () => {
    const desk = await startWorkstation({ clock: new ManualClock('2026-06-04T23:59:59.000Z') });
    const ali = await desk.dial();
    desk.clock.advance(2000);
    await ali.push(wireline());
    await desk.restart();
    await desk.stop();

    expect(desk.journalFiles().map((file) => basename(file).slice(0, 11))).toEqual([
      '2026-06-04_',
      '2026-06-05_',
    ]);
    const { workstation } = desk.view();
    expect(workstation).toContain(hostname());
    let prev = '0'.repeat(64);
    for (const [index, line] of desk.journalText().trimEnd().split('\n').entries()) {
      const own = hash('sha256', line.slice(0, line.lastIndexOf(',"hash":')));
      expect(JSON.parse(line)).toMatchObject({ v: 1, seq: index + 1, workstation, prev, hash: own });
      prev = own;
    }
    expect(desk.clock.pending).toBe(0);
  });

  it('keeps messages as text that grep finds, and encodes only bytes that are not UTF-8', async () => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    const text = response(wireline());
    const legacy = Buffer.from(response(wireline({ number: '9025550143' })), 'latin1');
    await ali.push(text);
    ali.send(legacy);
    await ali.next('Ok');
    await desk.stop();

    const entries = await desk.entries();
    expect(entries.filter(({ news }) => news)).toMatchObject([
      {
        raw: { text },
        peer: '127.0.0.1',
        link: expect.stringContaining('bell-aqs'),
        at: '2026-06-04T19:51:10.000Z',
      },
      { raw: { base64: legacy.toString('base64') } },
    ]);
    const sent = entries.filter(({ type }) => type === 'sent').map(({ raw }) => raw.text.trim());
    expect(sent.slice(0, 4)).toEqual(ali.received.map(({ xml }) => xml));
    expect(desk.journalText()).toContain('FRÈRES</');
  });

  it('shows a call at once, and acknowledges it only when it is flushed', async () => {
    const desk = await startWorkstation();
    const [ali, other] = [await desk.dial(), await desk.dial()];
    const disk = await stallDisk();
    ali.send(response(wireline()));
    await expect.poll(() => desk.onScreen()?.callbackNumber).toBe('9025550142');
    await expect.poll(() => disk.flush).toHaveBeenCalled();
    await other.heartbeat();
    expect(ali.unread('Ok')).toEqual([]);

    disk.release();
    await ali.next('Ok');
    expect(await numbersLogged(desk)).toEqual(['9025550142']);
    expect(desk.view().alarms).toEqual([]);
  });

  it('acknowledges after a second of a stalled disk, under an alarm that lasts until it catches up', async () => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    const disk = await stallDisk();
    ali.send(response(wireline()));
    await expect.poll(() => desk.onScreen()).toBeDefined();
    desk.clock.advance(1000);
    await ali.next('Ok');
    await ali.push(wireline({ number: '9025550143' }));
    expect(desk.view().alarms).toMatchObject([{ kind: 'journal-failing' }]);

    disk.release();
    await expect.poll(() => desk.view().alarms).toEqual([]);
    expect(await numbersLogged(desk)).toEqual(['9025550142', '9025550143']);
  });

  describe('when its next file cannot be made', () => {
    async function blockedAtMidnight() {
      const desk = await startWorkstation({ clock: new ManualClock('2026-06-04T23:59:59.000Z') });
      const ali = await desk.dial();
      // `started`, `link-up`, and both sides of the handshake and of one heartbeat.
      await expect.poll(desk.entries).toHaveLength(6);
      const obstacle = join(desk.dataDir, 'journal', '2026-06-05_000000000007.ndjson');
      mkdirSync(obstacle);
      desk.clock.advance(1000);
      await ali.push(wireline());
      return { desk, obstacle };
    }

    it('shows and acknowledges, raises an alarm, and writes everything once it can', async () => {
      const { desk, obstacle } = await blockedAtMidnight();
      expect(desk.onScreen().callbackNumber).toBe('9025550142');
      expect(desk.view().alarms).toEqual([{ kind: 'journal-failing', cause: 'it is a folder, not a file' }]);

      rmSync(obstacle, { recursive: true });
      desk.clock.advance(1000);
      await expect.poll(() => desk.view().alarms).toEqual([]);
      await desk.stop();
      expect(await numbersLogged(desk)).toEqual(['9025550142']);
      const alarms = (await desk.entries()).filter(({ type }) => type === 'alarm');
      expect(alarms.map(({ state }) => state)).toEqual(['raised', 'cleared']);
    });

    it('makes a last attempt on quitting', async () => {
      const { desk, obstacle } = await blockedAtMidnight();
      rmSync(obstacle, { recursive: true });
      await desk.stop();
      expect(await numbersLogged(desk)).toEqual(['9025550142']);
    });
  });

  // Windows does not let a file that is open be replaced.
  it.skipIf(process.platform === 'win32').each([
    ['deleted', (file) => rmSync(file), []],
    ['deleted with its folder', (file) => rmSync(join(file, '..'), { recursive: true }), []],
    ['emptied', (file) => writeFileSync(file, ''), []],
    ['cut in a line', (file) => writeFileSync(file, '{"v":1,"se'), []],
    [
      'saved with CRLF',
      (file) => writeFileSync(file, readFileSync(file, 'utf8').replaceAll('\n', '\r\n')),
      ['9025550142'],
    ],
    [
      'replaced by a copy',
      (file) => {
        writeFileSync(`${file}~`, readFileSync(file));
        renameSync(`${file}~`, file);
      },
      ['9025550142'],
    ],
  ])('stores the next call, and raises an alarm, when the open file is %s', async (_, disturb, kept) => {
    const desk = await startWorkstation();
    const ali = await desk.dial();
    await ali.push(wireline());
    await desk.request({ type: 'end', call: desk.onScreen().key });
    disturb(desk.journalFiles()[0]);
    await ali.push(wireline({ number: '9025550143' }));

    expect(await numbersLogged(desk)).toEqual([...kept, '9025550143']);
    expect(desk.view().alarms).toEqual([
      { kind: 'journal-damaged', id: expect.any(String), detail: expect.stringContaining('Another program') },
    ]);
  });
});
