/** A centre's calls, as many as are wanted and alike on every run, and ways to send them. */
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { BOUNDARY, callTerminated, fix, phase1, response, wireline } from '../support/messages.ts';

const POSITIONS = 10;
const STREETS = 'MAPLE SUMMIT HARBOUR ÉRABLES QUEEN MILL ORCHARD'.split(' ');

/** Seven calls in ten are wireless, and one in ten is for position 17. A number comes round every 80,000 calls. */
export function callMessages(index) {
  const caller = {
    number: `${200 + (Math.floor(index / 100) % 800)}55501${String(index % 100).padStart(2, '0')}`,
    position: String(17 + (index % POSITIONS)),
    houseNumber: String(1 + (index % 997)),
    streetName: STREETS[index % STREETS.length],
  };
  const isWireless = (index + Math.floor(index / POSITIONS)) % 10 < 7;
  const call = isWireless ? phase1(caller) : wireline({ ...caller, customerName: `CUSTOMER ${index}` });
  const located = fix(call, {
    latitude: (46.2 + (index % 991) / 1e4).toFixed(5),
    longitude: (-63.2 + (index % 983) / 1e4).toFixed(5),
    uncertainty: String(8 + (index % 500)),
  });
  return [response(call), ...(isWireless ? [response(located)] : []), callTerminated(call)];
}

/** The first `count` messages of the calls from `first` on. */
export function messagesFrom(first, count) {
  const messages = [];
  for (let index = first; messages.length < count; index++) messages.push(...callMessages(index));
  return messages.slice(0, count);
}

/** Waits for an Ok to each message in turn, and gives the moments at which they came. */
async function awaitOks(ali, messages) {
  const times = [];
  for (const message of messages) {
    const ok = await ali.next('Ok');
    times.push(performance.now());
    assert.ok(
      message.includes(` ID="${ok.attribute('inResponseTo')}"`),
      `${ok.xml} answers another message.`,
    );
  }
  ali.received.length = 0;
  return times;
}

/** Writes them all at once. Gives how long each waited for its Ok, in milliseconds. */
export async function sendAtOnce(ali, messages) {
  const start = performance.now();
  ali.write(messages.join(BOUNDARY) + BOUNDARY);
  return (await awaitOks(ali, messages)).map((time) => time - start);
}

/** Keeps its pace whatever the answers. A wait counts from when the message was due, so no stall is hidden. */
export async function sendAtRate(ali, messages, perSecond) {
  const start = performance.now();
  const due = (index) => start + (1000 * index) / perSecond;
  async function send() {
    for (const [index, message] of messages.entries()) {
      while (performance.now() < due(index)) await pause(1);
      ali.send(message);
    }
  }
  const [times] = await Promise.all([awaitOks(ali, messages), send()]);
  return times.map((time, index) => time - due(index));
}
