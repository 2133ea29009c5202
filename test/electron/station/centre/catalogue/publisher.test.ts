import { describe, expect, it } from 'vitest';
import { readMessage } from '../../../../../electron/station/centre/catalogue/listing.ts';
import { CALLS } from '../../../../../electron/station/centre/names.ts';
import { CHECKPOINT_INTERVAL } from '../../../../../electron/station/journal/checkpoints.ts';
import { centreForTest, joinWorkstation, untilJoined } from '../../../../support/joined.ts';
import {
  callTerminated,
  fix,
  missed,
  nextTime,
  phase1,
  sessionOk,
  wireline,
} from '../../../../support/messages.ts';
import { startWorkstation } from '../../../../support/workstation.ts';
import { remakeCatalogue, startSearcher } from './searcher.ts';

/** A function that gives every row in the stream. */
async function reader(centre) {
  const { jsm } = await centre.connect('supervisor');
  return async () => {
    const { last_seq: length } = (await jsm.streams.info(CALLS)).state;
    const messages = await Array.fromAsync({ length }, (_, n) =>
      jsm.streams.getMessage(CALLS, { seq: n + 1 }),
    );
    return messages.map(({ subject, data }) => readMessage(subject, data));
  };
}

const until = (read) => expect.poll(read, { timeout: 30_000 });

describe('listing calls', () => {
  it('has each call listed by those who had it, and by one bystander when nobody did', async () => {
    const centre = await centreForTest();
    const rows = await reader(centre);
    const desks = await Promise.all(
      [17, 18, 19].map((position) => joinWorkstation(centre, `desk-${position}`)),
    );
    const alis = await Promise.all(desks.map((desk) => desk.dial()));
    const pushAll = (call) => Promise.all(alis.map((ali) => ali.push(call)));
    const [held, attempt] = [phase1(), missed(wireline({ number: '9025550101' }))];
    // A bystander waits only so long, so here the ALI does the waiting.
    async function pushHeld(record, listed) {
      await alis[0].push(record);
      await until(rows).toHaveLength(listed);
      await pushAll(record);
    }
    await pushHeld(held, 1);
    await pushAll(attempt);
    await pushAll(wireline({ number: '9025550102', position: '40' }));
    await pushAll(wireline({ number: '9025550103', position: undefined }));
    await until(rows).toHaveLength(4);

    await pushHeld(fix(held), 5);
    for (const desk of desks) desk.clock.advance(11_000);
    await pushAll({ ...attempt, sentAt: nextTime() });
    await until(rows).toHaveLength(6);

    // Each desk lists in order, so its lookup shows that all before it has been offered.
    for (const ali of alis) ali.send(callTerminated(held));
    // Whoever has a call lists it even when a bystander was first.
    const late = wireline({ number: '9025550105', position: '19' });
    await alis[0].push(late);
    await until(rows).toHaveLength(7);
    await pushAll(late);
    await desks[1].request({
      type: 'mark-handled',
      call: desks[1].view().missed[0].key,
      note: 'Called back',
    });
    for (const desk of desks) await desk.request({ type: 'look-up', number: '9025550104', reason: 'Test' });
    const membersFor = async (number) =>
      (await rows()).filter(({ row }) => row.number === number).map(({ member }) => member);
    await until(async () => new Set(await membersFor('9025550104')).size).toBe(3);
    expect(await membersFor(held.number)).toEqual(['desk-17', 'desk-17']);
    expect(await membersFor(attempt.number)).toEqual([expect.any(String), expect.any(String), 'desk-18']);
    expect(await membersFor(late.number)).toEqual(['desk-17', 'desk-19']);
    expect(await membersFor('9025550102')).toHaveLength(1);
    expect(await membersFor('9025550103')).toHaveLength(1);

    const { page } = startSearcher(centre);
    const { key } = desks[0].view().calls[0];
    await page({ text: held.number }).toMatchObject({
      summaries: [
        {
          fix: { uncertainty: 180 },
          refs: [{ member: 'desk-17', journal: desks[0].view().workstation, key }],
        },
      ],
    });
    await page({ kinds: ['missed'] }).toMatchObject({ total: 2 });
    await page({ text: late.number }).toMatchObject({ total: 1 });
  });

  it('lists its past after its latest calls, resumes after an outage and a restart, and lists all again in a new stream', async () => {
    const centre = await centreForTest();
    const desk = await startWorkstation();
    const ali = await desk.dial();
    const past = wireline({ number: '9025550101' });
    await ali.push(past);
    ali.send(callTerminated(past));
    for (let beat = 0; beat < CHECKPOINT_INTERVAL / 2; beat++) ali.send(sessionOk());
    await until(() => desk.entries().then(({ length }) => length)).toBeGreaterThan(CHECKPOINT_INTERVAL);
    await (await desk.dial()).push(wireline({ number: '9025550102' }));
    let rows = await reader(centre);
    const numbers = async () => (await rows()).map(({ row }) => row.number.slice(-1));
    const psap = centre.psap('desk-17');
    await desk.restart({ psap });
    await until(numbers).toEqual(['2', '1']);

    await centre.kill();
    await (await desk.dial()).push(wireline({ number: '9025550103' }));
    await desk.restart({ psap });
    await centre.start();
    await untilJoined(desk);
    rows = await reader(centre);
    await until(numbers).toContain('3');
    const listed = async () => [...new Set(await numbers())];
    expect(await listed()).toEqual(['2', '1', '3']);

    await remakeCatalogue(centre);
    await (await desk.dial()).push(wireline({ number: '9025550104' }));
    await until(async () => (await listed()).sort()).toEqual(['1', '2', '3', '4']);
  });
});
