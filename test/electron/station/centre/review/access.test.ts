import { randomUUID } from 'node:crypto';
import { expect, onTestFinished, test } from 'vitest';
import { z } from 'zod';
import { encodeListing, subjectFor } from '../../../../../electron/station/centre/catalogue/listing.ts';
import { dial } from '../../../../../electron/station/centre/dial.ts';
import { reviewInbox, subjectOf } from '../../../../../electron/station/centre/names.ts';
import { TICKET_LIFE } from '../../../../../electron/station/centre/review/answering.ts';
import { exchange } from '../../../../../electron/station/centre/review/exchange.ts';
import { seal } from '../../../../../electron/station/centre/review/seal.ts';
import { encode } from '../../../../../electron/station/centre/wire.ts';
import { joinWorkstation, untilJoined } from '../../../../support/joined.ts';
import { wireline } from '../../../../support/messages.ts';
import { freePort, LOOPBACK, natsNode } from '../../../../support/nats-node.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';
import { PASSWORD, SUPERVISOR, SUPERVISORS, signIn } from '../../../../support/supervisor.ts';
import { MIDNIGHT, rowAt } from '../catalogue/searcher.ts';
import { refused, startRoom, untilFound } from './room.ts';

const SEARCH = { type: 'search-centre', offset: 0 };

async function put(connection, machine, request) {
  const asked = { machine, request, schema: z.unknown(), patience: 10_000, onRefused: expect.unreachable };
  for await (const answer of exchange(connection, asked)) return answer;
}

async function askedOf(office) {
  const entries = (await office.entries()).filter(({ type }) => type === 'review');
  return entries.map(({ by, from, act }) => [by, from, act.kind, act.subject].join(' ').trim());
}

test("a workstation's credential alone yields no history", async () => {
  const { centre, owner, desk, office } = await startRoom();
  await (await owner.dial()).push(wireline());
  expect(await desk.request(SEARCH)).toEqual(refused('signed-out'));
  await signIn(office);
  const [{ refs }] = await untilFound(office, 1);
  const [{ journal, member, key, revision }] = refs;
  const [bare, other] = [await centre.connect('desk-18'), await centre.connect('desk-17')];
  const { machine, key: machineKey } = await put(bare, 'any', { kind: 'who-answers' });
  const signInAs = (member, password = PASSWORD) => ({
    kind: 'sign-in',
    name: SUPERVISOR,
    password: seal(password, machineKey, member),
  });
  const ask = (connection, ticket, question = SEARCH) =>
    put(connection, machine, { kind: 'question', ticket, question });

  for (const question of [
    SEARCH,
    { type: 'select-at-centre' },
    { type: 'read-history', journal, key },
    { type: 'read-centre-locations', journal, member, calls: [{ key, revision }] },
  ])
    expect(await ask(bare, randomUUID(), question)).toEqual(refused('signed-out'));
  for (const stream of ['ALI_CALLS', 'ALI_JOURNAL_desk-17'])
    await expect(bare.jsm.streams.getMessage(stream, { seq: 1 })).rejects.toThrow(/permission/i);
  for (const subject of [subjectOf('review', '*', '*'), reviewInbox('desk-17', '*')])
    expect(String(await bare.nats.subscribe(subject).closed)).toMatch(/permission/i);

  // A ticket and a selection serve one member, and a ticket only for a while.
  const [{ value: ticket }, { value: theirs }] = await Promise.all([
    put(bare, machine, signInAs('desk-18')),
    put(other, machine, signInAs('desk-17')),
  ]);
  expect(await put(other, machine, signInAs('desk-18'))).toEqual(refused('centre-failed'));
  expect(await ask(bare, ticket)).toMatchObject({ value: { total: 1 } });
  expect(await ask(other, ticket)).toEqual(refused('signed-out'));
  const { value } = await ask(bare, ticket, { type: 'select-at-centre' });
  expect(await ask(other, theirs, { type: 'read-selection', ...value, offset: 0 })).toEqual(
    refused('centre-failed'),
  );

  // An answer goes nowhere but to the inbox of the member that asked.
  const overheard = other.nats.subscribe(reviewInbox('desk-17', '*'));
  await other.nats.flush();
  const request = encode({ kind: 'question', ticket, question: SEARCH });
  bare.nats.publish(subjectOf('review', 'desk-18', machine), request, { reply: reviewInbox('desk-17', 'x') });
  await ask(bare, ticket);
  await other.nats.flush();
  expect(overheard.getReceived()).toBe(0);

  office.clock.advance(TICKET_LIFE);
  expect(await ask(bare, ticket)).toEqual(refused('signed-out'));
  for (let tries = 0; tries < 3; tries++)
    expect(await put(bare, machine, signInAs('desk-18', 'not it'))).toEqual(refused('centre-refused'));
  expect(await put(bare, machine, signInAs('desk-18'))).toEqual(refused('too-many-tries'));
  expect(await askedOf(office)).toContain(`${SUPERVISOR} desk-18 sign-in-failed`);
  // That does not lock the machine's own screen.
  await signIn(office);
});

test('a sign-in made while the centre is away serves once it is back, and each search is journalled there', async () => {
  const { centre, owner, desk, office } = await startRoom();
  await (await owner.dial()).push(wireline());
  await centre.kill();
  await signIn(desk);
  await expect.poll(() => desk.request(SEARCH)).toEqual(refused('centre-away'));
  await centre.start();
  await untilFound(desk, 1, { text: '555' });
  const { nats } = await centre.connect('supervisor');
  const overheard = [];
  nats.subscribe(subjectOf('review', '*', '*'), {
    callback: (_, message) => overheard.push(message.string()),
  });
  await nats.flush();
  office.clock.advance(TICKET_LIFE);
  expect(await desk.request({ ...SEARCH, query: { text: 'nobody' } })).toMatchObject({ value: { total: 0 } });
  expect(await askedOf(office)).toEqual(
    ['sign-in', 'search {"text":"555"}', 'sign-in', 'search {"text":"nobody"}'].map(
      (act) => `${SUPERVISOR} desk-18 ${act}`,
    ),
  );
  await expect.poll(() => overheard.join()).toContain('sign-in');
  for (const text of [desk.journalText(), office.journalText(), overheard.join()])
    expect(text).not.toContain(PASSWORD);
  await desk.request({ type: 'sign-out' });
  expect(await desk.request(SEARCH)).toEqual(refused('signed-out'));

  await signIn(desk);
  await office.stop();
  await expect.poll(() => desk.request(SEARCH)).toEqual(refused('centre-unattended'));
  await office.start({ supervisors: [{ ...SUPERVISORS[0], name: 'Day supervisor' }] });
  await untilJoined(office);
  await expect.poll(() => desk.request(SEARCH), { timeout: 10_000 }).toEqual(refused('centre-refused'));
  expect(await desk.request(SEARCH)).toEqual(refused('centre-refused'));
  expect((await askedOf(office)).filter((act) => act.includes('failed'))).toEqual(['desk-18 sign-in-failed']);
});

test('a selection stays with one machine, and fails when that one goes', async () => {
  const { centre, desk, offices } = await startRoom({ supervisors: ['supervisor', 'deputy'] });
  const { js } = await centre.connect('desk-17');
  for (let call = 0; call < 210; call++) {
    const listing = { journal: 'a journal', row: rowAt(MIDNIGHT + call, { callIds: [`C${call}`] }) };
    await js.publish(subjectFor('desk-17', listing), encodeListing(listing));
  }
  await signIn(desk);
  await untilFound(desk, 210);
  const select = async () => (await desk.request({ type: 'select-at-centre' })).value;
  const read = (selected, offset) => desk.request({ type: 'read-selection', ...selected, offset });
  const asked = await Promise.all(offices.map(askedOf));
  const answering = offices[asked.findIndex((acts) => acts.length > 0)];
  expect(asked.filter((acts) => acts.length > 0)).toHaveLength(1);

  answering.clock.advance(TICKET_LIFE - 1);
  const selected = await select();
  const first = (await read(selected, 0)).value;
  answering.clock.advance(1);
  const second = (await read(selected, first.summaries.length)).value;
  expect([first.last, second.last]).toEqual([false, true]);
  expect(new Set([...first.summaries, ...second.summaries].map(({ callIds }) => callIds[0])).size).toBe(210);

  const cutShort = await select();
  await answering.stop();
  expect(await read(cutShort, 0)).toEqual(refused('centre-failed'));
  await untilFound(desk, 210);
});

test('on servers with no credentials each workstation reads for itself, after a sign-in, and takes no guesses', async () => {
  const port = await freePort();
  const node = natsNode(['-js', '-sd', scratchFolder(), '-a', LOOPBACK, '-p', `${port}`], { port });
  onTestFinished(node.kill);
  await node.start();
  const centre = { psap: () => ({ servers: [`${LOOPBACK}:${port}`] }) };
  const [owner, desk] = await Promise.all(
    ['desk-17', 'desk-18'].map((member) => joinWorkstation(centre, member)),
  );
  await (await owner.dial()).push(wireline());
  expect(await desk.request(SEARCH)).toEqual(refused('signed-out'));
  await signIn(desk);
  await untilFound(desk, 1);
  const stranger = await dial(centre.psap(), 'stranger');
  onTestFinished(() => stranger.nats.close());
  expect(await put(stranger, 'any', { kind: 'who-answers' })).toBe('nobody');
});
