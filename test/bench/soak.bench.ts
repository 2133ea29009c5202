/** 100,000 calls with the console open, then a start on the journal that they leave. */
import { setTimeout as pause } from 'node:timers/promises';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { wireline } from '../support/messages.ts';
import { CALLS, openLinks, takeCalls } from './large-journal.ts';
import { newPage, showing } from './page.ts';
import { report } from './report.ts';
import { benchFolder, peakMemory, serveBare, serveWithProbe } from './serve.ts';
import { reportStarts } from './start.ts';

/** In MB. Compiled code comes and goes by this much. Over 50,000 calls, a leak of 21 bytes a call exceeds it. */
const HEAP_NOISE = 1;
const LAST_CALLER = 'THE LAST CALLER';

async function bareMemory(folder) {
  await using bare = await serveBare(folder);
  const links = await Promise.all([TestAli.dial(bare.port), TestAli.dial(bare.port)]);
  await takeCalls(links, 0, 5000);
  await Promise.all(links.map((link) => link.close()));
  return peakMemory([bare.pid]);
}

/** Settles once the page has asked the station nothing for a second, which means that its log has caught up. */
async function logLevel(page) {
  for (let before = -1; before !== (await page.evaluate(() => globalThis.lastAsked)); await pause(1000)) {
    before = await page.evaluate(() => globalThis.lastAsked);
  }
}

function noteRequests() {
  const { send } = WebSocket.prototype;
  globalThis.lastAsked = 0;
  WebSocket.prototype.send = function (frame) {
    globalThis.lastAsked = performance.now();
    send.call(this, frame);
  };
}

async function pageHeap(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('HeapProfiler.collectGarbage');
  const { usedSize } = await session.send('Runtime.getHeapUsage');
  await session.detach();
  return usedSize / 1e6;
}

async function soak(browser, folder) {
  const floor = { value: await bareMemory(folder), of: 'a socket that writes, flushes and answers' };
  await using station = await serveWithProbe(folder);
  await using page = await newPage(browser);
  await page.addInitScript(noteRequests);
  await page.goto(station.url);
  const links = await openLinks(station);

  async function heapsAfter(first, end, customerName) {
    await takeCalls(links, first, end);
    await Promise.all([links[0].push(wireline({ customerName })), showing(page, customerName)]);
    await logLevel(page);
    return { station: await station.heap(), renderer: await pageHeap(page) };
  }
  const half = Math.ceil(CALLS / 2);
  const halfway = await heapsAfter(0, half, 'THE MIDDLE CALLER');
  const atEnd = await heapsAfter(half, CALLS, LAST_CALLER);

  report('Soak, the station’s peak memory', peakMemory([station.pid]), { unit: 'MB', target: 200, floor });
  for (const name of ['station', 'renderer']) {
    report(`Soak, the ${name}’s heap at the end`, atEnd[name], {
      unit: 'MB',
      target: halfway[name] + HEAP_NOISE,
      floor: { value: halfway[name], of: 'halfway' },
    });
  }
  await station.stop('SIGKILL');
}

using folder = benchFolder();
await using browser = await launchBrowser();
await soak(browser, folder.path);
await reportStarts(browser, folder.path, `${CALLS.toLocaleString('en')} calls`, LAST_CALLER);
