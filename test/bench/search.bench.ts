/** From a change in Review's search field to the frame that shows its first page, over a large log. */
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { fix } from '../support/messages.ts';
import { PASSWORD, SUPERVISOR, SUPERVISORS } from '../support/supervisor.ts';
import { CALLS } from './large-journal.ts';
import { newPage } from './page.ts';
import { ms, percentile, report } from './report.ts';
import { benchFolder, serve } from './serve.ts';

const ROUNDS = 5;
const LOT = 10_000;
const SEARCHES = [
  ...['0142', '(201) 555-01', 'erables', 'customer 77', 'nobody at all', ''].map((text) => ['text', text]),
  ['point', '46.25, -63.15'],
  ['point', ''],
  ['position', '021'],
  ['position', ''],
];

/** Runs in the page. Copies the log's one real summary, varied, since a search reads no other table. */
async function addSummaries([first, end]) {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const database = await result(indexedDB.open(name));
  const writing = database.transaction('summaries', 'readwrite');
  const store = writing.objectStore('summaries');
  const { value: real } = await result(store.openCursor(null, 'prev'));
  const streets = 'MAPLE SUMMIT HARBOUR ÉRABLES QUEEN MILL ORCHARD'.split(' ');
  for (let index = first; index < end; index++) {
    const at = real.at - index * 30_000;
    const number = `${200 + (Math.floor(index / 100) % 800)}55501${String(index % 100).padStart(2, '0')}`;
    const place = { latitude: 46.2 + (index % 991) / 1e4, longitude: -63.2 + (index % 983) / 1e4 };
    store.put({
      ...real,
      key: `${new Date(at).toJSON()}#${index}`,
      at,
      number,
      identity: index,
      callIds: [`0${number}${String(index).padStart(9, '0')}`],
      positions: [String(17 + (index % 10))],
      name: `CUSTOMER ${index}`,
      towerAddress: `${1 + (index % 997)} ${streets[index % streets.length]} RD, SAMPLETON, PE`,
      places: [place],
      fix: { ...place, uncertainty: 8 + (index % 500) },
    });
  }
  await new Promise((resolve) => (writing.oncomplete = resolve));
  database.close();
}

/** Runs in the page. */
async function timeSearch([name, value]) {
  const field = document.querySelector(`.find-${name} input`);
  const results = document.querySelector('.find-results');
  const { promise, resolve } = Promise.withResolvers();
  const changes = new MutationObserver(() => {
    if (results.ariaBusy === 'true') return;
    changes.disconnect();
    requestAnimationFrame(() => scheduler.postTask(resolve, { priority: 'user-blocking' }));
  });
  changes.observe(results, { attributeFilter: ['aria-busy'] });
  const start = performance.now();
  // React ignores a value that is set through the element's own property.
  Reflect.set(HTMLInputElement.prototype, 'value', value, field);
  field.dispatchEvent(new Event('input', { bubbles: true }));
  await promise;
  return performance.now() - start;
}

async function timeUntil(action, locator) {
  const start = performance.now();
  await action();
  await locator.waitFor();
  return performance.now() - start;
}

using folder = benchFolder();
await using station = await serve(folder.path, { supervisors: SUPERVISORS });
await using browser = await launchBrowser();
const page = await newPage(browser);
const ali = await TestAli.open(station.port);
await ali.push(fix());
await page.goto(station.url);
await page.getByRole('button', { name: 'Recent calls' }).click();
await page.locator('.recent article').waitFor();
for (let first = 1; first < CALLS; first += LOT)
  await page.evaluate(addSummaries, [first, Math.min(CALLS, first + LOT)]);

const total = CALLS.toLocaleString('en-CA');
const name = page.getByLabel('Supervisor name');
report('Review’s key to its sign-in', await timeUntil(() => page.keyboard.press('Alt+F9'), name), ms(1000));
await name.fill(SUPERVISOR);
await page.getByLabel('Password').fill(PASSWORD);
const indexed = await timeUntil(() => page.keyboard.press('Enter'), page.getByText(`of ${total},`));
report(`Sign-in to ${total} calls searchable`, indexed, ms(Math.max(2000, CALLS / 20)));
await page.locator('.incomplete:empty').waitFor({ state: 'attached' });

const times = [];
for (let round = 0; round < ROUNDS; round++) {
  for (const search of SEARCHES) times.push(await page.evaluate(timeSearch, search));
}
for (const percent of [50, 95]) {
  report(
    `Search to first page, ${total} calls, p${percent}`,
    percentile(times, percent),
    ms(Math.max(100, CALLS / 1000)),
  );
}
await ali.close();
