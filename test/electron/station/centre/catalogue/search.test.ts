import { existsSync, readdirSync, readFileSync, rmSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { encodeListing, subjectFor } from '../../../../../electron/station/centre/catalogue/listing.ts';
import { CALLS } from '../../../../../electron/station/centre/names.ts';
import { DAY } from '../../../../../shared/time.ts';
import { centreForTest } from '../../../../support/joined.ts';
import { MIDNIGHT, remakeCatalogue, rowAt, startSearcher } from './searcher.ts';

const COMPLETE = { kind: 'complete' };

async function lister(centre, member) {
  const { js } = await centre.connect(member);
  return (row, { journal = member, subject = subjectFor(member, { row }) } = {}) =>
    js.publish(subject, encodeListing({ journal, row }));
}

const named = (...names) => ({ completeness: COMPLETE, summaries: names.map((name) => ({ name })) });
const folderOf = ({ dataDir }) => join(dataDir, 'centre', 'catalogue');
const filesOf = (searcher, ending) =>
  readdirSync(folderOf(searcher))
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folderOf(searcher), name));

describe('searching the centre', () => {
  it('keeps the latest revision of a row, which only its own member can replace, and refuses bad rows', async () => {
    const centre = await centreForTest();
    const [ours, theirs] = [await lister(centre, 'desk-17'), await lister(centre, 'desk-18')];
    await ours(rowAt(MIDNIGHT, { name: 'FIRST' }));
    await ours(rowAt(MIDNIGHT, { name: 'THIRD', revision: 3 }));
    await ours(rowAt(MIDNIGHT, { name: 'SECOND', revision: 2 }));
    await theirs(rowAt(MIDNIGHT, { name: 'ANOTHER', revision: 9 }), { journal: 'desk-17' });
    await ours(rowAt(MIDNIGHT + 1, { name: 7 }));
    await ours(rowAt(MIDNIGHT + 2), { subject: 'ali.calls.desk-17.2999-01-01' });
    await ours(rowAt(MIDNIGHT - 1, { name: 'L'.repeat(2_000_000) }));
    const searcher = startSearcher(centre);
    await expect.poll(() => searcher.bus.status.kind).toBe('joined');
    expect(existsSync(folderOf(searcher))).toBe(false);
    expect((await searcher.search.page({}, 0)).completeness.kind).toBe('reading');
    await searcher.page().toMatchObject(named('THIRD', 'ANOTHER', 'L'.repeat(200)));
    expect(searcher.bus.refusedMessages).toBe(2);

    const selection = await searcher.search.select({});
    await ours(rowAt(MIDNIGHT + 3, { name: 'NEW' }));
    await searcher.page().toMatchObject({ total: 4 });
    expect(await selection.read(0, 2)).toMatchObject([{ name: 'THIRD' }, { name: 'ANOTHER' }]);

    await searcher.stop();
    await startSearcher(centre, { member: 'desk-19', dataDir: searcher.dataDir })
      .page()
      .toEqual({ total: 0, summaries: [], completeness: { kind: 'forbidden' } });
    await expect.poll(() => existsSync(folderOf(searcher)), { timeout: 30_000 }).toBe(false);
  });

  it('answers from its copy while the centre is away, and drops what was purged or wiped', async () => {
    const centre = await centreForTest();
    const [ours, theirs] = [await lister(centre, 'desk-17'), await lister(centre, 'desk-18')];
    await ours(rowAt(MIDNIGHT + 2 * DAY, { name: 'RECENT' }));
    await ours(rowAt(MIDNIGHT + DAY, { name: 'PURGED' }));
    await theirs(rowAt(MIDNIGHT + DAY + 1, { name: 'HELD' }));
    await ours(rowAt(MIDNIGHT, { name: 'PURGED' }));
    const first = startSearcher(centre);
    await first.page().toMatchObject({ total: 4, completeness: COMPLETE });
    await Promise.all([first.stop(), centre.kill()]);

    const searcher = startSearcher(centre, first);
    await searcher.page().toMatchObject({ total: 4, completeness: { kind: 'away' } });
    await centre.start();
    const { jsm } = await centre.connect('administrator');
    for (const day of ['04', '05'])
      await jsm.streams.purge(CALLS, { filter: `ali.calls.desk-17.2026-06-${day}` });
    await (await lister(centre, 'desk-17'))(rowAt(MIDNIGHT + DAY + 2, { name: 'LATE' }));
    await searcher.page().toMatchObject(named('RECENT', 'LATE', 'HELD'));
    expect(filesOf(searcher, 'columns-1')).toHaveLength(2);
    expect(
      filesOf(searcher, 'ndjson')
        .map((file) => readFileSync(file, 'utf8'))
        .join(''),
    ).not.toContain('PURGED');

    await remakeCatalogue(centre);
    const list = await lister(centre, 'desk-17');
    for (let call = 0; call < 9; call++) await list(rowAt(MIDNIGHT + call, { name: 'AFRESH' }));
    await searcher.page().toMatchObject(named(...Array(9).fill('AFRESH')));
  });

  it.each([
    ['cut short', (searcher) => truncateSync(filesOf(searcher, 'ndjson')[0], 10)],
    ['deleted', (searcher) => rmSync(folderOf(searcher), { recursive: true })],
  ])('reads the stream again when its copy is %s', async (_, damage) => {
    const centre = await centreForTest();
    await (await lister(centre, 'desk-17'))(rowAt(MIDNIGHT, { name: 'KEPT' }));
    const searcher = startSearcher(centre);
    await searcher.page().toMatchObject(named('KEPT'));
    damage(searcher);
    expect((await searcher.search.page({}, 0)).completeness.kind).toBe('reading');
    await searcher.page().toMatchObject(named('KEPT'));
  });
});
