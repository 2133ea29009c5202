/** How fast an empty browser profile gets its log back from a large journal. */
import { setTimeout as pause } from 'node:timers/promises';
import { launchBrowser } from '../support/browser.ts';
import { CALLS, writeLargeJournal } from './large-journal.ts';
import { newPage } from './page.ts';
import { report } from './report.ts';
import { benchFolder, serve } from './serve.ts';

/** Runs in the page. Pages are read newest first, so the log is whole once its coverage reaches down to 0. */
async function isWhole() {
  const settled = (request) =>
    new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
  const [log] = await indexedDB.databases();
  if (!log) return false;
  const database = await settled(indexedDB.open(log.name));
  const ranges = await settled(database.transaction('coverage').objectStore('coverage').getAll());
  database.close();
  return ranges[0]?.after === 0;
}

using folder = benchFolder();
await writeLargeJournal(folder.path);
await using station = await serve(folder.path);
await using browser = await launchBrowser();
const page = await newPage(browser);
const start = performance.now();
await page.goto(station.url);
while (!(await page.evaluate(isWhole))) await pause(250);
report('Rebuilding the log from the journal', (1000 * CALLS) / (performance.now() - start), {
  unit: 'calls/s',
  target: 500,
  atLeast: true,
});
