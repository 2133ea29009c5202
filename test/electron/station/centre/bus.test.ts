import { readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { Bus, nextWait } from '../../../../electron/station/centre/bus.ts';
import { centreForTest, joinWorkstation, untilJoined } from '../../../support/joined.ts';
import { wireline } from '../../../support/messages.ts';
import { despitePortRaces, freePort, LOOPBACK, natsNode } from '../../../support/nats-node.ts';
import { scratchFolder, startWorkstation } from '../../../support/workstation.ts';

const statusOf = (workstation) => expect.poll(() => workstation.view().centre);

describe('joining the centre', () => {
  it('works alone with no setting', async () => {
    expect((await startWorkstation()).view().centre).toEqual({ kind: 'alone', cause: 'no-setting' });
  });

  it('works alone while the servers are away, and joins again by itself', async () => {
    const centre = await centreForTest();
    const desk = await joinWorkstation(centre, 'desk-17');
    expect(desk.view().centre).toMatchObject({ kind: 'joined', member: 'desk-17' });
    await centre.kill();
    await statusOf(desk).toMatchObject({ kind: 'alone', cause: 'unreachable' });
    await centre.start();
    await untilJoined(desk);
  });

  it('is refused with a wrong password, and joins once the file is mended', async () => {
    const centre = await centreForTest();
    const credentials = `${centre.folder}/wrong.json`;
    writeFileSync(credentials, '{"user": "desk-17", "password": "not the one"}');
    const desk = await startWorkstation({ psap: { ...centre.psap('desk-17'), credentials } });
    await statusOf(desk).toMatchObject({ kind: 'alone', cause: 'refused' });
    writeFileSync(credentials, readFileSync(centre.psap('desk-17').credentials));
    await untilJoined(desk);
  });

  it('joins once its stores are provisioned', async () => {
    const centre = await centreForTest({ provisioned: false });
    const desk = await startWorkstation({ psap: centre.psap('desk-17') });
    await statusOf(desk).toMatchObject({ kind: 'alone', cause: 'not-provisioned' });
    await centre.provision();
    await untilJoined(desk);
  });

  it('reports a topic that it may not hear, until the servers allow it', async () => {
    const centre = await centreForTest();
    const [node] = centre.nodes;
    const config = `${centre.folder}/node-0.conf`;
    const allowing = readFileSync(config, 'utf8');
    writeFileSync(config, allowing.replace(/(subscribe: \[[^\]]*)"ali\.live\.\*"/g, '$1'));
    await node.reload();
    const bus = new Bus();
    onTestFinished(() => bus.close());
    const heard = [];
    bus.listen('live', z.object({}), (_, member) => heard.push(member));
    bus.start(centre.psap('desk-17'), 'unnamed');
    await expect.poll(() => bus.failures.get('hearing live')).toMatch(/Permissions Violation/);
    writeFileSync(config, allowing);
    await node.reload();
    await expect.poll(() => bus.failures.size).toBe(0);
    bus.say('live', {});
    await expect.poll(() => heard).toEqual(['desk-17']);
  });

  it('needs only the address of a plain nats-server -js', async () => {
    const { port } = await despitePortRaces(async () => {
      const port = await freePort();
      const node = natsNode(['-js', '-sd', scratchFolder(), '-a', LOOPBACK, '-p', `${port}`], { port });
      onTestFinished(() => node.kill());
      await node.start();
      return node;
    });
    const psap = { servers: [`${LOOPBACK}:${port}`] };
    const desks = await Promise.all(['17', '18'].map((position) => startWorkstation({ position, psap })));
    await Promise.all(desks.map(untilJoined));
    expect(desks.map((desk) => desk.view().centre.member)).toEqual(['position-17', 'position-18']);
    await (await desks[0].dial()).push(wireline({ number: '9025550142' }));
    await expect.poll(() => JSON.stringify(desks[1].view())).toContain('9025550142');
  });
});

describe('trying again', () => {
  function waits(...causes) {
    let wait = 0;
    return causes.map((cause) => {
      wait = nextWait({ kind: 'alone', cause }, wait);
      return wait / 1000;
    });
  }

  it.each(['refused', 'certificate', 'not-provisioned'])('slows down while the cause is %s', (cause) => {
    expect(waits(...Array(7).fill(cause), 'unreachable', cause)).toEqual([0.5, 1, 2, 4, 8, 16, 16, 0.5, 1]);
  });

  it.each(['unreachable', 'slow', 'bad-file'])('stays quick while it is %s', (cause) => {
    expect(waits(cause, cause, cause)).toEqual([0.5, 0.5, 0.5]);
  });
});
