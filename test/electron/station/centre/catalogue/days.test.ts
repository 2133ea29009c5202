import { cpSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { columnsOf } from '../../../../../electron/station/centre/catalogue/columns.ts';
import { DayFiles } from '../../../../../electron/station/centre/catalogue/day-files.ts';
import { find, summariesOf, tieDays } from '../../../../../electron/station/centre/catalogue/days.ts';
import {
  dayOfListing,
  readMessage,
  writeLine,
} from '../../../../../electron/station/centre/catalogue/listing.ts';
import { LogFollower } from '../../../../../electron/station/centre/follow-log.ts';
import { Slices } from '../../../../../electron/station/slices.ts';
import { mergeRows } from '../../../../../shared/review/merge.ts';
import { SearchIndex } from '../../../../../shared/review/search-index.ts';
import { CALL_KINDS } from '../../../../../shared/review/summary.ts';
import { DAY } from '../../../../../shared/time.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';
import { MIDNIGHT, rowAt } from './searcher.ts';

const slices = new Slices(new AbortController().signal);

async function searchOver(files) {
  const days = await Array.fromAsync(files.state.days, async (file) => ({
    file,
    columns: await columnsOf(files, file, slices),
  }));
  const tied = await tieDays(files, days, [], slices);
  return async (query, start = 0, end = 1000) =>
    summariesOf(files, await find(tied, query, slices), { start, end }, slices);
}

const place = fc.record({
  latitude: fc.constantFrom(46.2, 46.21, 47),
  longitude: fc.constantFrom(-63.1, -63.11),
});
const maybe = (...values) => fc.constantFrom(undefined, ...values);

const sighting = fc.record({
  lateBy: fc.integer({ min: 0, max: 40 }),
  kinds: fc.subarray([...CALL_KINDS]),
  name: maybe('Zoë O’Brien', 'MARIE CÔTÉ', '北京 88'),
  address: maybe('88 RUE DES ÉRABLES', '142 MAPLE ST'),
  positions: fc.subarray(['017', '18']),
  places: fc.array(place, { maxLength: 2 }),
  held: fc.boolean(),
});

const call = fc.record({
  // Many are within seconds of a midnight, so that their sightings fall on two days.
  after: fc.constantFrom(-3000, -1000, 3_600_000, DAY - 2000, 3 * DAY),
  answered: fc.boolean(),
  number: fc.constantFrom('9025550142', '9025550163'),
  sightings: fc.array(sighting, { minLength: 1, maxLength: 3 }),
});

const query = fc.record(
  {
    text: fc.constantFrom('0142', 'obrien', 'cote', '88', 'erab 88', '北京', 'CALL-0000', 'nobody'),
    position: fc.constantFrom('17', '18'),
    from: fc.constantFrom(MIDNIGHT, MIDNIGHT + DAY),
    to: fc.constantFrom(MIDNIGHT, MIDNIGHT + DAY),
    kinds: fc.subarray([...CALL_KINDS]),
    near: place.map((centre) => ({ ...centre, metres: 1200 })),
  },
  { requiredKeys: [] },
);

function listingsOf(calls) {
  return calls.flatMap(({ after, answered, number, sightings }, index) =>
    sightings.map(({ lateBy, ...facts }, desk) => ({
      member: `desk-${desk}`,
      journal: `journal-${desk}`,
      row: rowAt(MIDNIGHT + after + lateBy * 100 + index * 3 + desk, {
        ...facts,
        number,
        callIds: [`CALL-${String(index).padStart(5, '0')}`],
        ...(answered ? { identity: index } : { digests: [index] }),
      }),
    })),
  );
}

describe('the days of the catalogue', () => {
  it("give what a workstation's own search gives", async () => {
    const files = new DayFiles(scratchFolder());
    const agree = async (calls, queries) => {
      const listings = listingsOf(calls);
      await files.begin('stream');
      const byDay = [...Map.groupBy(listings, dayOfListing)];
      await files.append(new Map(byDay.map(([day, listed]) => [day, listed.map(writeLine)])), 1);
      const search = await searchOver(files);
      const index = new SearchIndex();
      for (const { journal, row } of listings) index.put(journal, [row]);
      const listed = (ref) =>
        listings.find(({ journal, row }) => journal === ref.journal && row.key === ref.key);
      for (const each of [
        {},
        ...queries,
        ...queries.flatMap(Object.entries).map(([part, value]) => ({ [part]: value })),
      ]) {
        const expected = index.find(each).map((refs) => mergeRows(refs.map(listed)));
        const found = [...(await search(each, 0, 2)), ...(await search(each, 2))];
        const plain = found.map(({ refs, ...facts }) => ({
          ...facts,
          refs: refs.map(({ journal, key }) => ({ journal, key })),
        }));
        expect(plain).toEqual(expected);
      }
    };
    const property = fc.asyncProperty(
      fc.array(call, { maxLength: 12, size: 'max' }),
      fc.array(query, { maxLength: 2 }),
      agree,
    );
    await fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe('version 1', () => {
  const FIXTURE = fileURLToPath(new URL('../../../../fixtures/catalogue-1/', import.meta.url));

  function copyOfFixture() {
    const dataDir = scratchFolder();
    cpSync(FIXTURE, dataDir, { recursive: true });
    return dataDir;
  }

  it('of a message is read whole', () => {
    const message = readFileSync(join(FIXTURE, 'message.json'));
    const { v, ...listing } = JSON.parse(message);
    expect(readMessage('ali.calls.desk-17.2026-06-04', message)).toEqual({ member: 'desk-17', ...listing });
  });

  it('of the copy is searched without being built again', async () => {
    const files = new DayFiles(copyOfFixture());
    await files.open();
    const written = () => statSync(files.pathOf(files.state.days[0], 'columns-1')).mtimeMs;
    const before = written();
    const search = await searchOver(files);
    expect(await search({ text: 'summit' })).toMatchObject([{ number: '9025550163' }]);
    expect(written()).toBe(before);
  });

  it.each([
    ['the same journal and store', {}, 40],
    ['another store', { store: 'new' }, 0],
    ['another journal', { workstation: 'new' }, 0],
    ['a journal that is now shorter', { seq: 30 }, 0],
  ])('of a cursor, with %s, resumes from the right entry', async (_, changes, from) => {
    const { store, workstation, seq } = {
      store: '2026-06-01T00:00:00.000Z',
      workstation: 'desk-17/0a1b2c3d',
      seq: 50,
      ...changes,
    };
    const readLog = async (after) => ({
      after,
      calls: [{ key: after }],
      lookups: [],
      locations: [],
      discrepancies: [],
    });
    const ledger = { logHead: seq, journal: { workstation, seq, durable: seq }, readLog };
    const taken = new AbortController();
    const taker = { store: async () => store, take: async ({ calls }) => taken.abort(calls) };
    await new LogFollower(ledger, copyOfFixture(), 'catalogue').follow(taker, taken.signal);
    expect(taken.signal.reason).toEqual([{ key: from }]);
  });
});
