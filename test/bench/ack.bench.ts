/** From a Response to its Ok, which follows the flush, with a full board. */
import { TestAli } from '../support/ali.ts';
import { openLinks, takeCalls } from './large-journal.ts';
import { ms, percentile, report } from './report.ts';
import { benchFolder, serve, serveBare } from './serve.ts';
import { callMessages, sendAtOnce } from './traffic.ts';

const EARLIER_CALLS = 1000;
const TIMED_CALLS = 2000;
const FLOOR = 'a socket that writes, flushes and answers';

using folder = benchFolder();
await using station = await serve(folder.path);
await using bare = await serveBare(folder.path);
const links = await openLinks(station);
const bareLink = await TestAli.dial(bare.port);
await takeCalls(links, 0, EARLIER_CALLS);

// Turn about, so that both meet the disk in the same mood.
const [waits, floors] = [[], []];
for (let index = EARLIER_CALLS; index < EARLIER_CALLS + TIMED_CALLS; index++) {
  const messages = callMessages(index);
  for (const message of messages.slice(0, -1)) {
    waits.push(...(await sendAtOnce(links[0], [message])));
    floors.push(...(await sendAtOnce(bareLink, [message])));
  }
  await sendAtOnce(links[0], messages.slice(-1));
}
await Promise.all([...links, bareLink].map((link) => link.close()));

const floor = percentile(floors, 50);
report('Response to Ok, durable, median', percentile(waits, 50), ms(4 * floor, floor, FLOOR));
report('Response to Ok, durable, p99', percentile(waits, 99), ms(25, percentile(floors, 99), FLOOR));
