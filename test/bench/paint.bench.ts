/** From a fix on the wire to the frame that shows it: on a quiet board, on a crowded one, and during a burst. */
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { WebSocketServer } from 'ws';
import { TOWN_MAP, writeTown } from '../../electron/simulator/town/layers.ts';
import { onEarth } from '../../electron/simulator/town/plane.ts';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { fix, missed, phase1, response } from '../support/messages.ts';
import { openLinks } from './large-journal.ts';
import { newPage, showing, timeFrames } from './page.ts';
import { ms, percentile, report } from './report.ts';
import { benchFolder, serve } from './serve.ts';
import { sendAtRate } from './traffic.ts';

const SAMPLES = 60;
const CROWD = 400;
const BURST = 10_000;
const BURST_RATE = 1000;
const FLOOR = 'a bare page that sets one text node';

let serial = 0;

/** Each has a number of its own, and a place in the town that is far from the last one's. */
function nextCall(position = '17') {
  const index = ++serial;
  const spread = (step) => ((index * step) % 1) * 3000 - 1500;
  const { latitude, longitude } = onEarth([spread(0.754878), spread(0.56984)]);
  const number = `${200 + Math.floor(index / 100)}55501${String(index % 100).padStart(2, '0')}`;
  const place = { latitude: latitude.toFixed(5), longitude: longitude.toFixed(5), uncertainty: '60' };
  return fix(phase1({ number, position }), place);
}

/** Other positions' callers, and one in fifty that nobody answered. */
const crowdCall = (_, index) => (index % 50 ? nextCall(String(20 + (index % 30))) : missed(nextCall()));

/** Runs in the page. `time` is the wall time just after the first frame that has `text`, and `mark` in view. */
function watchFor([within, text, mark]) {
  const isDrawn = () =>
    document.querySelector(within).textContent.includes(text) &&
    // Leaflet writes a circle that is out of view with no arc.
    (!mark || document.querySelector(mark)?.getAttribute('d').includes('a'));
  const { promise: time, resolve } = Promise.withResolvers();
  const changes = new MutationObserver(() => {
    if (!isDrawn()) return;
    changes.disconnect();
    // A task that is posted from a frame's callback runs once that frame is laid out and painted.
    const afterPaint = () => resolve(performance.timeOrigin + performance.now());
    requestAnimationFrame(() => scheduler.postTask(afterPaint, { priority: 'user-blocking' }));
  });
  changes.observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  return { time };
}

/** The pause varies, so that calls come at every phase of a frame. */
async function timePaints(page, ali, [within, mark], goOn = (count) => count < SAMPLES) {
  const times = [];
  while (goOn(times.length)) {
    const call = nextCall();
    const xml = response(call);
    const watch = await page.evaluateHandle(watchFor, [within, call.latitude, mark]);
    await pause(200 + (times.length % 17));
    const start = performance.timeOrigin + performance.now();
    ali.send(xml);
    times.push((await watch.evaluate(({ time }) => time)) - start);
  }
  return times;
}

async function timeBarePage(browser) {
  const relay = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await using wire = createServer().listen(0, '127.0.0.1');
  await Promise.all([once(relay, 'listening'), once(wire, 'listening')]);
  await using page = await newPage(browser);
  const connected = once(relay, 'connection');
  await page.evaluate((url) => {
    const node = document.body.appendChild(new Text());
    window.socket = new WebSocket(url);
    socket.onmessage = ({ data }) => Object.assign(node, { data });
  }, `ws://127.0.0.1:${relay.address().port}`);
  const [screen] = await connected;
  wire.on('connection', (link) =>
    link.on('data', (xml) => screen.send(`${xml}`.match(/Latitude>([^<]*)/)[1])),
  );
  const ali = await TestAli.dial(wire.address().port);
  const times = await timePaints(page, ali, ['body']);
  await ali.close();
  relay.close();
  return times;
}

using folder = benchFolder();
await writeTown(folder.path);
await using station = await serve(folder.path, { map: TOWN_MAP });
await using browser = await launchBrowser();
const floor = await timeBarePage(browser);
const page = await newPage(browser);
const links = await openLinks(station);
// A link of its own, so that its answers do not mix with the burst's.
const caller = await TestAli.open(station.port);
const timeConsole = (goOn) => timePaints(page, caller, ['.caller', '.uncertainty-current'], goOn);

function reportPaints(name, times, target) {
  for (const percent of [50, 95]) {
    report(`${name}, p${percent}`, percentile(times, percent), ms(target, percentile(floor, percent), FLOOR));
  }
}

await page.goto(station.url);
await links[0].push(nextCall());
await showing(page, 'Intersection');
reportPaints('Wire to painted frame', await timeConsole(), 50);

await Promise.all(Array.from({ length: CROWD }, crowdCall).map((call) => links[0].push(call)));
await pause(2000);
reportPaints(`With ${CROWD} more live calls`, await timeConsole(), 50);

const messages = Array.from({ length: BURST / links.length }, crowdCall).map((call) => response(call));
const frames = await timeFrames(page, async () => {
  let sending = true;
  const sends = links.map((link) => sendAtRate(link, messages, BURST_RATE / links.length));
  const burst = Promise.all(sends).finally(() => (sending = false));
  reportPaints('During a burst of 10,000 messages', await timeConsole(() => sending), 250);
  await burst;
});
report('Frame during that burst, p95', percentile(frames, 95), ms(100));
await Promise.all([caller, ...links].map((link) => link.close()));
