/** The station stops and starts again under a screen that stays open. */
import { cpSync } from 'node:fs';
import { expect, test } from 'vitest';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { fix, wireline } from '../support/messages.ts';
import { scratchFolder } from '../support/scratch-folder.ts';
import { withBrowser } from '../support/screen.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openScreen } = withBrowser();

/** Joins one screen to whichever station runs. Entries above `durable` are reported as not flushed. */
function relayTo(first) {
  let station = first;
  let listener = () => undefined;
  let leave = () => undefined;
  const relay = {
    durable: Number.POSITIVE_INFINITY,
    subscribe(next) {
      listener = next;
      leave = station.subscribe(listener);
      return () => leave();
    },
    async request(command) {
      const reply = await station.request(command);
      if (!reply.value) return reply;
      return { ok: true, value: { ...reply.value, durable: Math.min(reply.value.durable, relay.durable) } };
    },
    cut: () => leave(),
    join(next) {
      station = next;
      relay.durable = Number.POSITIVE_INFINITY;
      relay.subscribe(listener);
    },
  };
  return relay;
}

async function openWithCall() {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  const relay = relayTo(workstation.station);
  const screen = await openScreen(relay);
  await ali.push(fix());
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '46.23456');
  return { workstation, ali, relay, screen };
}

test('the call and half-typed text outlast a restart, and the next call shows', async () => {
  const { workstation, relay, screen } = await openWithCall();
  await screen.button('Reverse ALI').click();
  await screen.field('Reason').fill('Half typ');
  relay.cut();
  await workstation.stop();
  await expect
    .poll(() => screen.advanceClock(4000).then(() => screen.text('Caller')), { interval: 400 })
    .toContain('stale: not updating');
  await workstation.start();
  relay.join(workstation.station);
  await screen.shows('Caller', '46.23456', 'Possibly stale');
  await (await workstation.dial()).push(wireline());
  await screen.shows('Caller', '142 MAPLE ST');
  expect(await screen.field('Reason').inputValue()).toBe('Half typ');
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '142 MAPLE ST', '46.23456');
  await expect.poll(() => screen.text('Recent calls')).not.toContain('not matched');
});

test.each([
  ['a crash loses unflushed entries', true],
  ['an older journal is restored', false],
])('when %s, the log follows the journal and keeps what only it has', async (_, unflushed) => {
  const { workstation, ali, relay, screen } = await openWithCall();
  const first = screen.region('Recent calls').getByRole('article').filter({ hasText: '46.23456' });
  const { key } = workstation.onScreen();
  const dataDir = scratchFolder();
  cpSync(journalFolder(workstation.dataDir), journalFolder(dataDir), { recursive: true });
  if (unflushed) relay.durable = workstation.view().logHead;
  // Repeats, so that the lost entries have higher numbers than any of the next run.
  const lost = wireline();
  for (let count = 0; count < 8; count += 1) await ali.push(lost);
  await workstation.request({ type: 'end', call: key });
  await screen.shows(first, 'Ended');
  relay.cut();
  await workstation.stop();

  const next = await startWorkstation({ dataDir, clock: workstation.clock });
  relay.join(next.station);
  await screen.shows(first, 'Live');
  // A row keeps the mark until the page that holds it has been read again.
  await expect.poll(() => screen.text(first)).not.toContain('not matched');
  await (await next.dial()).push(wireline({ streetName: 'BIRCH' }));
  await screen.shows('Recent calls', '142 BIRCH ST', '902-555-0142 Not matched to journal', '142 MAPLE ST');
  await screen.photograph('log after a crash');
});
