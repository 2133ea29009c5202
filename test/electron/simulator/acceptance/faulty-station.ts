import { once } from 'node:events';
import { createServer } from 'node:net';
import { onTestFinished } from 'vitest';
import { BOUNDARY, Framer } from '../../../../shared/aqs/framing.ts';
import { ManualClock } from '../../../support/manual-clock.ts';

const TCP = 'xmlns="urn:nena-org:dtc:aqstcp"';
const STAMP = 'timestamp="2026-06-04T19:51:10Z"';
const field = (name, value) => (value ? `<${name}>${value}</${name}>` : '');

/** A station that shares no logic with ours, and rebids after each first Phase II. Each option is one way to be wrong. */
export async function startFaultyStation({
  timer = 35_000,
  on = 'OkMore',
  links = 2,
  times = 1,
  ...faults
} = {}) {
  const clock = new ManualClock();
  const sockets = [];
  const rebid = new Set();
  let lastId = 0;

  const request = (text) => {
    const value = (name) => faults[name] ?? new RegExp(`<${name}>(.*?)<`).exec(text)?.[1];
    const key = field('FirstPart', value('FirstPart')) + field('SecondPart', value('SecondPart'));
    return `<Request ${TCP} ${STAMP}><QueryRequest xmlns="urn:nena-org:dtc:aqs" version="1.4" ID="${++lastId}">
      <QueryType>urn:nena-org:dtc:aqs:request:Rebid</QueryType><QueryKey><NumericKey>${key}</NumericKey></QueryKey>
      <QueryProperties>${field('CallTakerPosition', value('CallTakerPosition'))}</QueryProperties></QueryRequest></Request>`;
  };

  const hear = (socket, text) => {
    const root = /<(\w+)/.exec(text)[1];
    const id = / ID="(.*?)"/.exec(text)?.[1];
    const callId = /<CallId>(.*?)</.exec(text)?.[1];
    if (root === 'SessionOpenRequest')
      socket.write(
        `<SessionOpenResponse ${TCP} status="urn:nena-org:dtc:aqstcp:status:Ok" version="1.4"/>${BOUNDARY}`,
      );
    // Silence is noticed only when the 2 s have passed.
    else if (root === faults.ignores) setImmediate(() => clock.advance(2000));
    else if (root !== 'Ok')
      socket.write(`<Ok ${TCP} ${STAMP}${id ? ` inResponseTo="${id}"` : ''}/>${BOUNDARY}`);
    if (!text.includes(`status:${on}<`) || !callId || rebid.has(callId)) return;
    rebid.add(callId);
    if (faults.dropsLink) clock.after(1000, () => sockets[0].end());
    clock.after(timer, () => {
      for (let press = 0; press < times; press += 1) {
        const xml = request(text) + BOUNDARY;
        for (const each of sockets.filter(({ writable }) => writable).slice(-links)) each.write(xml);
      }
    });
  };

  const server = createServer({ noDelay: true }, (socket) => {
    const framer = new Framer();
    sockets.push(socket);
    socket.on('error', () => undefined);
    socket.on('data', (bytes) => {
      for (const frame of framer.push(bytes)) hear(socket, new TextDecoder().decode(frame.bytes));
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return { port: server.address().port, clock, server };
}
