import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test, vi } from 'vitest';
import { TestAli } from '../support/ali.ts';
import { BOUNDARY, response, wireline } from '../support/messages.ts';
import { newSite } from '../support/site.ts';
import { spawnStation } from '../support/station-process.ts';

const MIB = 1024 * 1024;
const HEAP_CAP_MIB = 96;
const ENDLESS_MIB = 96;

/** Buffers lie outside the heap and its cap. Only Linux shows another process's peak so simply. */
function peakMib({ pid }) {
  if (process.platform !== 'linux') return undefined;
  return /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))[1] / 1024;
}

const many = (count, write) => Array.from({ length: count }, (_, index) => write(index)).join('');
const ENTITIES = many(30, (level) => `<!ENTITY e${level + 1} "&e${level};&e${level};">`);

const REFUSED = [
  ['1 MiB', response(wireline()).padEnd(MIB + 1)],
  ['64 deep', `${'<a>'.repeat(65)}${'</a>'.repeat(65)}`],
  ['64 deep', '<a>'.repeat(300_000)],
  ['DOCTYPE', `<!DOCTYPE a [<!ENTITY e0 "x">${ENTITIES}]><a>&e30;</a>`],
  ['DOCTYPE', Buffer.from('\ufeff<!DOCTYPE a><a/>', 'utf16le')],
];

test('a station under a cap on memory refuses whatever is past a limit, and goes on taking calls', async () => {
  vi.stubEnv('NODE_OPTIONS', `--max-old-space-size=${HEAP_CAP_MIB}`);
  onTestFinished(() => vi.unstubAllEnvs());
  const { args, port } = await newSite();
  const station = await spawnStation({ args });
  const [sender, bystander] = [await TestAli.open(port), await TestAli.open(port)];
  const refusal = async (ali) => (await ali.next('Advisory')).text('Textual');

  for (const [why, message] of REFUSED) {
    sender.send(message);
    await bystander.push(wireline());
    expect(await refusal(sender)).toContain(why);
  }

  // The refusal comes while the message is still unfinished.
  const before = peakMib(station.child);
  const filler = Buffer.alloc(MIB, 'x');
  sender.write(Buffer.concat([filler, filler]));
  expect(await refusal(sender)).toContain('1 MiB');
  for (let sent = 0; sent < ENDLESS_MIB; sent++)
    await new Promise((resolve) => sender.socket.write(filler, resolve));
  sender.write(BOUNDARY);
  await sender.push(wireline());
  if (before) expect(peakMib(station.child) - before).toBeLessThan(ENDLESS_MIB / 2);

  // Just inside the limit, and as costly to read as a message can be.
  await sender.push(response(wireline()).replace('<ali:ESN>', `${'<a/>'.repeat(MIB / 4 - 2048)}$&`));

  // Every other place holds all the bytes that it may.
  const others = await Promise.all(Array.from({ length: 14 }, () => TestAli.open(port)));
  for (const ali of others) ali.write(filler);
  expect(await refusal(await TestAli.dial(port))).toContain('16 connections');
  await bystander.push(wireline());
  expect(bystander.unread('Advisory')).toEqual([]);
});
