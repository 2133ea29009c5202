import { expect, test } from 'vitest';
import V1 from '../fixtures/location-log/v1.json' with { type: 'json' };
import V2 from '../fixtures/location-log/v2.json' with { type: 'json' };
import V3 from '../fixtures/location-log/v3.json' with { type: 'json' };
import V4 from '../fixtures/location-log/v4.json' with { type: 'json' };
import V5 from '../fixtures/location-log/v5.json' with { type: 'json' };
import { fix, locationError, phase1, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { scriptedBackend } from '../support/scripted-backend.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openConsole, openScreen } = withBrowser();

test('a new log catches up on calls that came before any screen was open, newest first', async () => {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  const call = phase1();
  for (const message of [call, locationError(call), wireline()]) {
    await ali.push(message);
    workstation.clock.advance(1000);
  }
  await workstation.restart();
  const screen = await openScreen(workstation.station);
  await screen.button('Recent calls').click();
  await screen.shows(
    'Recent calls',
    '142 MAPLE ST',
    'Cell tower, not the caller Shown 60 SUMMIT RD',
    'Code 6',
  );
  expect(await screen.text('Recent calls')).toMatch(/902-555-0142.*902-555-0163/);
});

test('a log that is wiped under a running screen is rebuilt from the journal', async () => {
  const { ali, screen } = await openConsole();
  await ali.push(fix());
  await screen.button('Recent calls').click();
  await screen.shows('Recent calls', '46.23456');
  await screen.page.evaluate(async () => {
    const [{ name }] = await indexedDB.databases();
    await new Promise((resolve) => indexedDB.deleteDatabase(name).addEventListener('success', resolve));
  });
  // No call is needed to set it going.
  await expect.poll(() => screen.page.evaluate(() => indexedDB.databases())).toHaveLength(1);
  await ali.push(wireline());
  await screen.shows('Recent calls', '142 MAPLE ST', '46.23456');
});

test('a failing IndexedDB leaves the live screen alone, and the log catches up when it recovers', async () => {
  const { ali, screen } = await openConsole({
    beforeLoad: () => {
      indexedDB.open = () => {
        throw new DOMException('Broken for this test', 'UnknownError');
      };
    },
  });
  await screen.button('Recent calls').click();
  await screen.shows(screen.page.getByRole('main'), 'cannot be kept up to date');
  await ali.push(fix());
  await screen.shows('Caller', '46.23456');
  await screen.page.evaluate('delete indexedDB.open');
  await screen.shows('Recent calls', '46.23456');
});

/** Runs in the page. Gives every row of the named stores, having first made the database if it is new. */
async function openStores([name, { version, stores }]) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const opening = indexedDB.open(name, version);
  opening.onupgradeneeded = () => {
    for (const [table, { keyPath, indexes, rows }] of Object.entries(stores)) {
      const store = opening.result.createObjectStore(table, { keyPath });
      for (const index of indexes) store.createIndex(index, index);
      for (const row of rows) store.add(row);
    }
  };
  const database = await result(opening);
  const read = (table) => result(database.transaction(table).objectStore(table).getAll());
  return Promise.all(Object.keys(stores).map(read)).finally(() => database.close());
}

test.each([
  [1, V1],
  [2, V2],
  [3, V3],
  [4, V4],
  [5, V5],
])('a version %i log opens whole, with no help from the journal', async (_, log) => {
  const { station } = await startWorkstation();
  const events = [];
  station.subscribe((event) => events.push(event))();
  const [snapshot] = events;
  const backend = scriptedBackend(snapshot);
  backend.request.mockResolvedValue({ ok: false, refusal: 'unavailable' });
  const screen = await openScreen(backend);
  await screen.button('Recent calls').click();
  const written = await screen.page.evaluate(openStores, ['location-log-old', log]);
  const logHead = log.stores.coverage.rows[0].through;
  backend.emit({ ...snapshot, view: { ...snapshot.view, workstation: 'old', run: 'earlier', logHead } });
  await screen.shows('Recent calls', '142 MAPLE ST', '60 SUMMIT RD', '46.23456');
  expect(await screen.page.evaluate(openStores, ['location-log-old', { stores: log.stores }])).toEqual(
    written,
  );
  const [summaries] = await screen.page.evaluate(openStores, [
    'location-log-old',
    { stores: { summaries: {} } },
  ]);
  const owners = [...log.stores.calls.rows, ...log.stores.lookups.rows];
  expect(summaries.map(({ key }) => key)).toEqual(owners.map(({ key }) => key).sort());
});
