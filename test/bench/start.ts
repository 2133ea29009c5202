/** From starting the process to its links listening, and to the first screen in a browser that is already open. */
import { newPage, showing } from './page.ts';
import { ms, percentile, report } from './report.ts';
import { serve, serveBare } from './serve.ts';

const STARTS = 5;

/** The page is new, so it has no cache and no log. The end is a crash, after which a start has the most to do. */
async function timeStart(browser, launch, text) {
  await using page = await newPage(browser);
  await using station = await launch();
  const listening = performance.now();
  await page.goto(station.url, { waitUntil: 'commit' });
  await showing(page, text);
  await page.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
  const screen = station.startTime + performance.now() - listening;
  await station.stop('SIGKILL');
  return { listening: station.startTime, screen };
}

/** `text` is what the Caller region must hold. */
export async function reportStarts(browser, folder, journal, text = '') {
  const [starts, floors] = [[], []];
  while (starts.length < STARTS) {
    starts.push(await timeStart(browser, () => serve(folder), text));
    floors.push(await timeStart(browser, () => serveBare(folder), ''));
  }
  for (const [stage, name, target, floor] of [
    ['listening', 'listening', 1000, 'Node with two sockets'],
    ['screen', 'first screen', 2000, 'the same, and a page of one line'],
  ]) {
    const median = (samples) =>
      percentile(
        samples.map((each) => each[stage]),
        50,
      );
    report(`Start to ${name}, ${journal}`, median(starts), ms(target, median(floors), floor));
  }
}
