/** Makes a large journal as a centre would: the built station takes each call over a socket. */
import { TestAli } from '../support/ali.ts';
import { serve } from './serve.ts';
import { callMessages, sendAtOnce } from './traffic.ts';

const CALLS_A_BATCH = 25;
/** Copies from the second ALI for every call would double the time, and add nothing to the log. */
const BATCHES_A_COPY = 10;

/** How many calls a large journal holds. */
export const CALLS = Number(process.env.BENCH_CALLS ?? 100_000);
if (!Number.isSafeInteger(CALLS) || CALLS < 1) {
  console.error(
    `BENCH_CALLS is a number of calls, such as 10000. It cannot be "${process.env.BENCH_CALLS}".`,
  );
  process.exit(1);
}

export const openLinks = ({ port }) => Promise.all([TestAli.open(port), TestAli.open(port)]);

/** Sends the calls numbered from `first` up to `end`, shared between the links, as fast as they are taken. */
export async function takeCalls(links, first, end) {
  let [next, batches] = [first, 0];
  const copies = [[], []];
  async function keepSending(link, index) {
    while (next < end) {
      const length = Math.min(CALLS_A_BATCH, end - next);
      const messages = Array.from({ length }, () => callMessages(next++)).flat();
      await sendAtOnce(link, messages);
      if (++batches % BATCHES_A_COPY === 0) copies[1 - index].push(...messages);
      if (copies[index].length > 0) await sendAtOnce(link, copies[index].splice(0));
    }
  }
  await Promise.all(links.map(keepSending));
}

/** Afterwards `serve(folder)` starts on a journal of this many calls. */
export async function writeLargeJournal(folder, calls = CALLS) {
  await using station = await serve(folder);
  const links = await openLinks(station);
  await takeCalls(links, 0, calls);
  await Promise.all(links.map((link) => link.close()));
}
