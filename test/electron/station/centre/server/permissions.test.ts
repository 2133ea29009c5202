import { headers } from '@nats-io/transport-node';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { z } from 'zod';
import { admit, Bus } from '../../../../../electron/station/centre/bus.ts';
import { dial } from '../../../../../electron/station/centre/dial.ts';
import { storesOf } from '../../../../../electron/station/centre/stores.ts';
import { encode } from '../../../../../electron/station/centre/wire.ts';
import { startCentre, untilItWorks } from '../../../../support/centre.ts';

const [OWN, OTHERS] = ['ALI_JOURNAL_desk-18', 'ALI_JOURNAL_desk-17'];
const LEASES = 'KV_ali-rebids';
const STREAMS = storesOf(['desk-17', 'desk-18', 'supervisor']).map(({ stream }) => stream);
const PRIVATE = [OTHERS, 'ALI_CALLS', 'ALI_HOLD_REASONS'];

/** One subject of each topic. */
const storedAs = (member) =>
  ['journal.#.a.b', 'calls.#.a', 'missed.#', 'roster.#', 'holds.#.a', 'keeps.#.a', 'reasons.#.a'].map(
    (subject) => `ali.${subject.replace('#', member)}`,
  );
const spokenAs = (member) => [`ali.live.${member}`, `ali.room.${member}`, `ali.review.${member}.a`];
const retentionAs = (member) => [`ali.purged.${member}.a.b.c`, `ali.released.${member}.a`];

const ALTERING = ['CREATE', 'UPDATE', 'DELETE', 'SNAPSHOT', 'RESTORE', 'PEER.REMOVE'];

/** The servers answer a ping only after any complaint. */
async function allowed({ nats }, subjects) {
  const refused = new Set();
  await Promise.all(
    subjects.map((subject) => {
      nats.request(subject, '{}').catch(({ message }) => /permission/i.test(message) && refused.add(subject));
      return nats.flush().then(() => nats.flush());
    }),
  );
  return subjects.filter((subject) => !refused.has(subject));
}

describe.each([1, 3])('on the configuration for %i node(s)', (nodes) => {
  let [centre, desk, colleague, supervisor, administrator] = [];

  beforeAll(async () => {
    centre = await startCentre({ nodes, tls: true, workstations: ['desk-17', 'desk-18'] });
    [desk, colleague, supervisor, administrator] = await Promise.all(
      ['desk-18', 'desk-17', 'supervisor', 'administrator'].map(centre.connect),
    );
    for (const { js, member } of [desk, colleague])
      for (const subject of storedAs(member)) await untilItWorks(() => js.publish(subject, encode({})));
  });
  afterAll(() => centre.close());

  const stores = () =>
    Promise.all(
      STREAMS.map(async (stream) => {
        const { config, state } = await administrator.jsm.streams.info(stream);
        return { config, messages: state.messages, last: state.last_seq };
      }),
    );

  it('a machine publishes as itself, and as no other', async () => {
    const all = (member) => [...storedAs(member), ...spokenAs(member), ...retentionAs(member)];
    const others = ['desk-17', 'desk-180', '*'].flatMap(all);
    expect(await allowed(desk, [...all('desk-18'), ...all('supervisor'), ...others])).toEqual([
      ...storedAs('desk-18'),
      ...spokenAs('desk-18'),
    ]);
    expect(await allowed(supervisor, [...all('supervisor'), ...others])).toEqual(all('supervisor'));
    expect(await allowed(administrator, [...all('administrator'), ...others])).toEqual([]);
    expect(await allowed(desk, ['_INBOX.desk-17.a', '_INBOX.desk-17.review.a'])).toEqual([]);
  });

  it("a workstation reads its own journal, and not another's, the catalogue or a hold's reason", async () => {
    expect((await desk.jsm.streams.getMessage(OWN, { seq: 1 })).subject).toBe('ali.journal.desk-18.a.b');
    const ways = (stream) =>
      ['STREAM.MSG.GET.#', 'DIRECT.GET.#', 'CONSUMER.CREATE.#', 'CONSUMER.CREATE.#.a']
        .concat('CONSUMER.DURABLE.CREATE.#.a', 'CONSUMER.MSG.NEXT.#.a', 'CONSUMER.LIST.#')
        .map((way) => `$JS.API.${way.replace('#', stream)}`);
    const listing = ['STREAM.LIST', 'STREAM.NAMES', `STREAM.INFO.${OTHERS}`].map((way) => `$JS.API.${way}`);
    expect(await allowed(desk, [...[...PRIVATE, '*'].flatMap(ways), ...listing])).toEqual([]);
    const misnamed = JSON.stringify({ stream_name: OTHERS, config: { ack_policy: 'none' } });
    const answer = await desk.nats.request('$JS.API.CONSUMER.CREATE.ALI_MISSED', misnamed);
    expect(answer.json().error.description).toMatch(/does not match/);
    expect(await admit(desk)).toMatchObject({ readsAll: false });
  });

  it("no machine overhears the stores, or another's inbox", async () => {
    const subjects = [
      '>',
      'ali.>',
      'ali.*.*',
      '_INBOX.>',
      '_INBOX.*.>',
      '_INBOX.desk-17.>',
      '$JS.>',
      '_R_.>',
    ];
    for (const { nats } of [desk, supervisor])
      for (const subject of [...subjects, ...storedAs('desk-17')])
        expect(String(await nats.subscribe(subject).closed)).toMatch(/permission/i);
  });

  it("a supervisor's machine reads the whole history", async () => {
    for (const stream of PRIVATE)
      expect(
        await supervisor.jsm.streams.getMessage(stream, { seq: 1, next_by_subj: 'ali.*.desk-17.>' }),
      ).not.toBeNull();
    expect(await admit(supervisor)).toMatchObject({ readsAll: true });
  });

  it('no machine makes, alters or deletes a store, and a workstation purges only leases', async () => {
    const altering = STREAMS.flatMap((stream) => ALTERING.map((verb) => `$JS.API.STREAM.${verb}.${stream}`));
    const purging = STREAMS.flatMap((stream) =>
      ['PURGE', 'MSG.DELETE'].map((verb) => `$JS.API.STREAM.${verb}.${stream}`),
    );
    expect(await allowed(desk, [...altering, ...purging])).toEqual([`$JS.API.STREAM.PURGE.${LEASES}`]);
    expect(await allowed(supervisor, altering)).toEqual([]);
    for (const stream of ['ALI_HOLDS', 'ALI_PURGED']) {
      await expect(supervisor.jsm.streams.purge(stream)).rejects.toThrow(/not permitted/);
      await expect(supervisor.jsm.streams.deleteMessage(stream, 1)).rejects.toThrow(
        /not permitted|permission/i,
      );
    }
  });

  it('no message rolls up those before it', async () => {
    const rollUp = headers();
    rollUp.set('Nats-Rollup', 'all');
    for (const subject of [...storedAs('desk-18'), '$KV.ali-rebids.a'])
      await expect(desk.js.publish(subject, '', { headers: rollUp })).rejects.toThrow(/rollup not permitted/);
  });

  // Through each node, since an answer from another node takes another path.
  it.each([0, 1, 2].slice(0, nodes))(
    'an answer or a delivery that is aimed elsewhere through node %i changes no store, and passes for no colleague',
    async (node) => {
      const psap = centre.psap('desk-18');
      const { nats, jsm } = await dial({ ...psap, servers: [psap.servers[node]] }, '');
      onTestFinished(() => nats.close());
      const wrecking = (stream) => ['DELETE', 'PURGE'].map((verb) => `$JS.API.STREAM.${verb}.${stream}`);
      const targets = [
        ...[OTHERS, 'ALI_CALLS'].flatMap(wrecking),
        ...storedAs('desk-17'),
        ...retentionAs('supervisor'),
        'ali.live.desk-17',
      ];
      const heard = [];
      nats.subscribe('ali.live.*', { callback: (_, message) => heard.push(message) });
      const before = await stores();

      const consumer = { ack_policy: 'none', mem_storage: true, num_replicas: 1 };
      for (const reply of targets) {
        const { name } = await jsm.consumers.add('ALI_MISSED', consumer);
        await jsm.consumers
          .add('ALI_MISSED', { ...consumer, deliver_subject: reply })
          .catch(({ message }) => expect(message).toMatch(/cycle/));
        // In turn: an answer, stored messages and then an empty status, and a receipt.
        nats.publish(`$JS.API.STREAM.INFO.${OWN}`, '', { reply });
        nats.publish(`$JS.API.CONSUMER.MSG.NEXT.ALI_MISSED.${name}`, '{"batch":9,"no_wait":true}', { reply });
        nats.publish('ali.journal.desk-18.a.b', '', { reply });
        await expect
          .poll(async () => (await jsm.consumers.info('ALI_MISSED', name)).delivered.consumer_seq)
          .toBeGreaterThan(0);
      }
      const own = STREAMS.indexOf(OWN);
      const { config, messages, last } = before[own];
      const grown = { config, messages: messages + targets.length, last: last + targets.length };
      await expect.poll(() => heard.length).toBe(before[STREAMS.indexOf('ALI_MISSED')].messages + 3);
      await expect.poll(stores).toEqual(before.with(own, grown));
      expect(heard.filter((message) => new Bus().check(z.unknown(), message) !== undefined)).toEqual([]);
    },
  );
});
