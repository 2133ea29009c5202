import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { databasePath } from '../../../../electron/simulator/records/database.ts';
import { startTraining } from '../../../../electron/simulator/training.ts';
import { lockPath } from '../../../../electron/station/data-folder.ts';
import { transaction } from '../../../support/customer-records.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { site } from './site.ts';

function fromFixture() {
  const made = site();
  cpSync('test/fixtures/records-v1', made.dataDir, { recursive: true });
  return { ...made, path: databasePath(made.dataDir) };
}

test('version 1 keeps its records, sequence numbers and waiting file', async () => {
  const { send, street } = fromFixture();
  expect(street()).toBe('INVENTED');
  await send('PT00002I', [transaction({ code: 'U' })]);
  expect(street()).toBe('RIVAL');
});

test.each([
  ['has version 2', (text) => text.replace('"version":1', '"version":2')],
  ['is damaged', (text) => text.slice(0, 500)],
  ['is damaged', () => ''],
])('a database that %s is left alone, and is not taken for an empty one', async (words, change) => {
  const { send, records, path } = fromFixture();
  const changed = change(readFileSync(path, 'utf8'));
  writeFileSync(path, changed);
  await expect(send('PT00002I', [transaction()])).rejects.toThrow(words);
  expect(readFileSync(path, 'utf8')).toBe(changed);
  expect(records.lookUp('9025550120').status).toEqual({
    code: 'Responder',
    message: expect.stringContaining(words),
  });
});

test('a load that cannot answer, or that meets another, changes nothing', async () => {
  const { send, street, path } = fromFixture();
  const moved = [transaction({ street: 'MOVED' })];
  await expect(send('PT00002I', moved, join(path, 'out'))).rejects.toThrow('Cannot write');
  onTestFinished(await lockPath(path, String));
  await expect(send('PT00002I', moved)).rejects.toThrow('Another load');
  expect([street(), readdirSync(dirname(path))]).toEqual(['INVENTED', ['records.db']]);
});

test('training answers wireline calls and Reverse ALI from records loaded while it runs', async () => {
  const { send, dataDir } = site();
  const training = await startTraining({
    dataDir,
    clock: new ManualClock(),
    release: 'test',
    language: 'en',
  });
  onTestFinished(() => training.close());
  const seen = () => {
    const events = [];
    training.subscribe((event) => events.push(event))();
    return events[0].view;
  };
  await send('PT00001I', [transaction()]);
  await training.request({ type: 'training-call', kind: 'wireline' });
  await expect
    .poll(() => seen().calls[0]?.reports[0].record)
    .toMatchObject({
      service: 'wireline',
      callbackNumber: '9025550120',
      customerName: "O'SAMPLE & <SONS>",
      classOfService: 'RES',
      accessProvider: { id: 'PRTEL' },
      dataProvider: { id: 'PRDAT' },
      agencies: [],
      site: {
        kind: 'civic',
        address: {
          houseNumber: '142',
          houseNumberSuffix: '-1/2',
          streetName: 'INVENTED',
          streetSuffix: 'ST',
          postDirectional: 'NO',
          locationType: 'APT',
          locationNumber: '0012',
          description: 'SIDE DOOR',
          msagCommunity: 'EXAMPLEVILLE',
          msagCommunityCode: 'EX1',
          postalCommunity: 'UPPER EXAMPLEVILLE',
          province: 'PE',
          postalCode: 'H0H0H0',
        },
      },
    });
  await training.request({ type: 'look-up', number: '9025550120', reason: 'Practice' });
  await expect.poll(() => JSON.stringify(seen().lookups)).toContain('INVENTED');
});
