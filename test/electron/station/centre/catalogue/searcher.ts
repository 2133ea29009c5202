import { expect, onTestFinished } from 'vitest';
import { Bus } from '../../../../../electron/station/centre/bus.ts';
import { CatalogueSearch } from '../../../../../electron/station/centre/catalogue/search.ts';
import { CALLS } from '../../../../../electron/station/centre/names.ts';
import { provide, storesOf } from '../../../../../electron/station/centre/stores.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';

/** The search of one machine, without the rest of its station. It stops with the test. */
export function startSearcher(centre, { member = 'supervisor', dataDir = scratchFolder() } = {}) {
  const bus = new Bus();
  const search = new CatalogueSearch(bus, { dataDir, clock: new ManualClock() });
  bus.start(centre.psap(member), member);
  search.start();
  const stop = () => Promise.all([search.close(), bus.close()]);
  onTestFinished(stop);
  const page = (query = {}) => expect.poll(() => search.page(query, 0), { timeout: 30_000 });
  return { bus, search, dataDir, stop, page };
}

export async function remakeCatalogue(centre) {
  const { jsm } = await centre.connect('administrator');
  await jsm.streams.delete(CALLS);
  const store = storesOf([]).find(({ stream }) => stream === CALLS);
  await provide(jsm, store, 1);
}

export const MIDNIGHT = Date.parse('2026-06-04T00:00:00Z');

export function rowAt(at, facts = {}) {
  const lists = { callIds: [], positions: ['17'], places: [], errorCodes: [], rebids: [], digests: [] };
  return {
    key: `${new Date(at).toJSON()}#1`,
    revision: 1,
    held: true,
    at,
    kinds: ['wireline'],
    ...lists,
    ...facts,
  };
}
