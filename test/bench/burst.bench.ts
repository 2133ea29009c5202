/** 10,000 messages, the same from each of two ALIs, with the console open: all at once, then at 1,000 a second. */
import { setTimeout as pause } from 'node:timers/promises';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { wireline } from '../support/messages.ts';
import { openLinks } from './large-journal.ts';
import { newPage, showing, timeFrames } from './page.ts';
import { ms, percentile, report } from './report.ts';
import { benchFolder, serve, serveBare } from './serve.ts';
import { messagesFrom, sendAtOnce, sendAtRate } from './traffic.ts';

const MESSAGES = 10_000;
const RATE = 1000;
/** BID-0013 section 7.4.2. */
const DEADLINE = 2000;
const FLOOR = 'a socket that writes, flushes and answers';

async function slowestOk(links, send) {
  return percentile((await Promise.all(links.map(send))).flat(), 100);
}

using folder = benchFolder();
await using station = await serve(folder.path);
await using bare = await serveBare(folder.path);
await using browser = await launchBrowser();
const page = await newPage(browser);
const links = await openLinks(station);
const bareLinks = await Promise.all(links.map(() => TestAli.dial(bare.port)));

const [first, second] = [0, MESSAGES].map((call) => messagesFrom(call, MESSAGES / links.length));
const atOnce = (link) => sendAtOnce(link, first);
const atRate = (link) => sendAtRate(link, second, RATE / links.length);
const rateOver = async (some) => (1000 * MESSAGES) / (await slowestOk(some, atOnce));

const floorRate = await rateOver(bareLinks);
const floorWait = await slowestOk(bareLinks, atRate);
const blankFrames = await timeFrames(page, () => pause(1000));
await page.goto(station.url);
await showing(page, '');

report('Burst written at once, messages a second', await rateOver(links), {
  unit: '/s',
  target: RATE,
  atLeast: true,
  floor: { value: floorRate, of: FLOOR },
});

const lastCall = wireline({ customerName: 'AFTER THE BURST' });
const start = performance.now();
await Promise.all([links[0].push(lastCall), showing(page, lastCall.customerName)]);
report('Burst written at once, next call to screen', performance.now() - start, ms(1000));

const frames = await timeFrames(page, async () => {
  report(
    'Burst at 1,000 a second, slowest Ok',
    await slowestOk(links, atRate),
    ms(DEADLINE, floorWait, FLOOR),
  );
});
for (const [name, percent, target] of [
  ['p95', 95, 100],
  ['longest', 100, 500],
]) {
  const yardstick = ms(target, percentile(blankFrames, percent), 'a blank page');
  report(`Burst at 1,000 a second, frame, ${name}`, percentile(frames, percent), yardstick);
}
await Promise.all([...links, ...bareLinks].map((link) => link.close()));
