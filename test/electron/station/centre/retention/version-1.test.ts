import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { holdSubject } from '../../../../../electron/station/centre/retention/hold-sharing.ts';
import { readKnownHolds } from '../../../../../electron/station/centre/retention/known-holds.ts';
import {
  checkInSchema,
  holdSchema,
  reasonSchema,
  releaseSchema,
} from '../../../../../electron/station/centre/retention/messages.ts';
import { purgedSchema } from '../../../../../electron/station/centre/retention/purged.ts';
import { decode } from '../../../../../electron/station/centre/wire.ts';

const FOLDER = join(import.meta.dirname, '../../../../fixtures/centre-retention-v1');
const bytesOf = (name) => readFileSync(join(FOLDER, `${name}.json`));

test.each([
  ['hold', holdSchema],
  ['withdrawn', holdSchema],
  ['reason', reasonSchema],
  ['release', releaseSchema],
  ['check-in', checkInSchema],
  ['purged', purgedSchema],
])('a %s message of version 1 is read whole', (name, schema) => {
  expect({ v: 1, ...decode(schema, bytesOf(name)) }).toEqual(JSON.parse(bytesOf(name)));
});

test('the holds that version 1 saved are read whole', async () => {
  expect(await readKnownHolds(FOLDER)).toEqual([{ refs: JSON.parse(bytesOf('hold')).refs }]);
});

test('a hold keeps the subject that version 1 gave it', () => {
  expect(holdSubject('desk-18', JSON.parse(bytesOf('hold')))).toBe(
    'ali.holds.desk-18.1f0a75f24cc7e61f8a18af43f24b205a',
  );
});
