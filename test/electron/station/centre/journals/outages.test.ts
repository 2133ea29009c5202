import { once } from 'node:events';
import { globSync, statSync, truncateSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { Bus } from '../../../../../electron/station/centre/bus.ts';
import { JournalSender } from '../../../../../electron/station/centre/journals/sender.ts';
import { journalStream } from '../../../../../electron/station/centre/names.ts';
import { Ledger } from '../../../../../electron/station/ledger.ts';
import { startCentre, untilItWorks } from '../../../../support/centre.ts';
import { centreForTest, joinWorkstation, untilJoined } from '../../../../support/joined.ts';
import { copiedFiles, localFiles, untilSent } from '../../../../support/journal-copy.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { wireline } from '../../../../support/messages.ts';
import { scratchFolder } from '../../../../support/workstation.ts';

const MEMBER = 'desk-17';
const STREAM = journalStream(MEMBER);
const ONE = { workstations: [MEMBER] };
const WINDOW_MILLISECONDS = 100;

const ANSWER = new RegExp(`.*"stream":"${STREAM}", ?"seq".*`);

let calls = 0;
const nextCall = () => wireline({ callId: `call-${++calls}` });

async function configure(centre, changes) {
  await (await centre.connect('administrator')).jsm.streams.update(STREAM, changes);
}

async function expectAllOnce(centre, desk) {
  const reader = await centre.connect('supervisor');
  await untilSent(reader, MEMBER, desk);
  await untilJoined(desk);
  await desk.stop();
  await expect.poll(() => copiedFiles(reader, MEMBER).catch(String)).toEqual(localFiles(desk.dataDir));
}

/** A network that, once told to, cuts the workstation off at its next chunk and gives the means to deliver that. */
async function faultyNetwork(port) {
  let onChunk = null;
  const sockets = [];
  const relay = createServer((client) => {
    const server = connect(port, '127.0.0.1');
    sockets.push(client, server);
    for (const socket of [client, server]) socket.on('error', () => {});
    server.on('data', (bytes) => client.write(bytes));
    client.on('data', (bytes) => {
      if (!onChunk || !bytes.includes('PUB ali.journal.')) return server.write(bytes);
      client.destroy();
      onChunk(async () => {
        let answers = '';
        server.on('data', (more) => {
          answers += more;
        });
        // The server answers the ping once it has read the chunk.
        server.write(Buffer.concat([bytes, Buffer.from('PING\r\n')]));
        await expect.poll(() => answers).toContain('PONG');
        return async () => {
          await expect.poll(() => answers).toMatch(ANSWER);
          return answers.match(ANSWER)[0];
        };
      });
      onChunk = null;
    });
  }).listen(0, '127.0.0.1');
  await once(relay, 'listening');
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy();
    relay.close();
  });
  return {
    servers: [`127.0.0.1:${relay.address().port}`],
    catchChunk: () =>
      new Promise((resolve) => {
        onChunk = resolve;
      }),
  };
}

describe('a journal lands exactly once', () => {
  it('when an acknowledgement is lost, and when a chunk turns up after the duplicate window', async () => {
    const centre = await centreForTest(ONE);
    await configure(centre, { duplicate_window: WINDOW_MILLISECONDS * 1e6 });
    const reader = await centre.connect('supervisor');
    const { servers, catchChunk } = await faultyNetwork(centre.nodes[0].port);
    const desk = await joinWorkstation(centre, MEMBER, { psap: { ...centre.psap(MEMBER), servers } });
    const ali = await desk.dial();

    const [deliver] = await Promise.all([catchChunk(), ali.push(nextCall())]);
    expect(await (await deliver())()).not.toContain('error');

    const [deliverLate] = await Promise.all([catchChunk(), ali.push(nextCall())]);
    await untilSent(reader, MEMBER, desk);
    const { state } = await reader.jsm.streams.info(STREAM);
    await expect.poll(() => Date.now() - Date.parse(state.last_ts)).toBeGreaterThan(2 * WINDOW_MILLISECONDS);
    expect(await (await deliverLate())()).toContain('wrong last sequence');
    await expectAllOnce(centre, desk);
  });

  it('when all servers go away and come back, and the station restarts meanwhile', async () => {
    const centre = await centreForTest(ONE);
    await configure(centre, { duplicate_window: WINDOW_MILLISECONDS * 1e6 });
    const desk = await joinWorkstation(centre, MEMBER);
    const ali = await desk.dial();
    await ali.push(nextCall());
    await untilSent(await centre.connect('supervisor'), MEMBER, desk);
    await centre.kill();
    for (let more = 0; more < 40; more++) await ali.push(nextCall());
    await desk.restart();
    await (await desk.dial()).push(nextCall());
    await centre.start();
    await expectAllOnce(centre, desk);
  });

  it('when the server loses the end of its file in a power cut', async () => {
    const centre = await centreForTest(ONE);
    const desk = await joinWorkstation(centre, MEMBER);
    const [reader, ali] = [await centre.connect('supervisor'), await desk.dial()];
    for (let more = 0; more < 2; more++) {
      await ali.push(nextCall());
      await untilSent(reader, MEMBER, desk);
    }
    await centre.kill();
    const [block] = globSync(join(centre.folder, '**', STREAM, 'msgs', '*.blk'));
    truncateSync(block, statSync(block).size - 100);
    await centre.start();
    await expectAllOnce(centre, desk);
  });

  it('when two stations have the same credentials', async () => {
    const centre = await centreForTest(ONE);
    const desks = await Promise.all([1, 2].map(() => joinWorkstation(centre, MEMBER)));
    const alis = await Promise.all(desks.map((desk) => desk.dial()));
    for (let more = 0; more < 30; more++) await Promise.all(alis.map((ali) => ali.push(nextCall())));
    const reader = await centre.connect('supervisor');
    for (const desk of desks) {
      const { workstation } = desk.view();
      await untilSent(reader, MEMBER, desk);
      await desk.stop();
      expect(await copiedFiles(reader, MEMBER, workstation)).toEqual(localFiles(desk.dataDir));
    }
  });

  it('when the server is full for a while, and says how far behind it is and why', async () => {
    const centre = await centreForTest(ONE);
    const dataDir = scratchFolder();
    const seat = { position: '17', alsoShow: [] };
    const started = { type: 'started', release: '0.0.0-test', mode: 'live', seat, links: [] };
    const ledger = await Ledger.open(dataDir, new ManualClock(), started);
    const bus = new Bus();
    onTestFinished(() => Promise.all([ledger.close(), bus.close()]));
    const sender = new JournalSender(bus, { ledger, dataDir });
    expect(sender.unsent).toBeUndefined();
    bus.start(centre.psap(MEMBER), MEMBER);
    const reader = await centre.connect('supervisor');
    await expect.poll(() => copiedFiles(reader, MEMBER)).not.toEqual({});

    await configure(centre, {
      max_bytes: (await reader.jsm.streams.info(STREAM)).state.bytes + 1,
      discard: 'new',
    });
    for (let more = 0; more < 7; more++) ledger.record({ type: 'timer' });
    await expect.poll(() => [...bus.failures.values()]).toEqual([expect.stringContaining('maximum bytes')]);
    expect(sender.unsent).toBe(7);

    await configure(centre, { max_bytes: -1 });
    await expect.poll(() => [sender.unsent, bus.failures.size]).toEqual([0, 0]);
    expect(await copiedFiles(reader, MEMBER)).toEqual(localFiles(dataDir));
  });
});

describe('on three nodes, a journal lands exactly once', () => {
  let [centre, reader] = [];
  beforeAll(async () => {
    centre = await startCentre({ ...ONE, nodes: 3 });
    reader = await centre.connect('supervisor');
  });
  afterAll(() => centre.close());

  const info = () => untilItWorks(() => reader.jsm.streams.info(STREAM));
  async function leader() {
    const { cluster } = await info();
    return centre.nodes[centre.plan.nodes.findIndex(({ name }) => name === cluster.leader)];
  }

  it('when a late chunk and its repeat both wait for a majority', async () => {
    const leading = await leader();
    const followers = centre.nodes.filter((node) => node !== leading);
    const { servers, catchChunk } = await faultyNetwork(leading.port);
    const desk = await joinWorkstation(centre, MEMBER, { psap: { ...centre.psap(MEMBER), servers } });
    const ali = await desk.dial();
    await untilSent(reader, MEMBER, desk);

    const [deliverLate] = await Promise.all([catchChunk(), ali.push(nextCall())]);
    const deliverRepeat = await catchChunk();
    for (const node of followers) node.freeze();
    const answers = [await deliverRepeat(), await deliverLate()];
    for (const node of followers) node.thaw();
    expect(await Promise.all(answers.map((answer) => answer()))).toEqual([
      expect.not.stringContaining('error'),
      expect.stringContaining('wrong last sequence'),
    ]);
    await expectAllOnce(centre, desk);
  });

  it("when the stream's leader is killed under load", async () => {
    const desk = await joinWorkstation(centre, MEMBER);
    const ali = await desk.dial();
    const before = (await info()).state.messages;
    while ((await info()).state.messages < before + 4) await ali.push(nextCall());
    await (await leader()).kill();
    for (let more = 0; more < 100; more++) await ali.push(nextCall());
    await expectAllOnce(centre, desk);
  });
});
