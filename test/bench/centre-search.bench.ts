/** A supervisor's machine reads and searches a year of the centre's calls. `BENCH_CENTRE_CALLS` sets how many. */
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Bus } from '../../electron/station/centre/bus.ts';
import { encodeListing, subjectFor } from '../../electron/station/centre/catalogue/listing.ts';
import { CatalogueSearch } from '../../electron/station/centre/catalogue/search.ts';
import { CALLS } from '../../electron/station/centre/names.ts';
import { systemClock } from '../../electron/station/system-clock.ts';
import { DAY } from '../../shared/time.ts';
import { startCentre } from '../support/centre.ts';
import { ms, percentile, report } from './report.ts';
import { benchFolder } from './serve.ts';

const TOTAL = Number(process.env.BENCH_CENTRE_CALLS ?? 1_000_000);
if (!Number.isInteger(TOTAL) || TOTAL < 1000)
  throw new Error('BENCH_CENTRE_CALLS must be a whole number from 1000 up.');

const MEMBERS = Array.from({ length: 60 }, (_, index) => `desk-${index + 1}`);
const STREETS = 'MAPLE SUMMIT HARBOUR ÉRABLES QUEEN MILL ORCHARD'.split(' ');
const START = Date.parse('2026-01-01T00:00:00Z');
const BETWEEN_CALLS = (365 * DAY) / 1_000_000;
const IN_FLIGHT = 500;
const ROUNDS = 20;

const texts = (...each) => each.map((text) => ({ text }));
const QUERIES = {
  everything: [{}],
  number: texts('0142', '(201) 555-01', '902 555 0163'),
  words: texts('erables', 'customer 77', 'nobody at all'),
  CallId: texts('000000777', '020755501770000000777'),
  position: [{ position: '021' }],
  'time and kind': [{ from: START + DAY, to: START + 30 * DAY }, { kinds: ['rebid', 'missed'] }],
  place: [500, 25_000].map((metres) => ({ near: { latitude: 46.25, longitude: -63.15, metres } })),
};

/** Each state in which a call is listed. Seven in ten are wireless, and one in ten is rebid. */
function rowsOf(index) {
  const at = START + Math.floor(index * BETWEEN_CALLS);
  const number = `${200 + (Math.floor(index / 100) % 800)}55501${String(index % 100).padStart(2, '0')}`;
  const place = { latitude: 46.2 + (index % 991) / 1e4, longitude: -63.2 + (index % 983) / 1e4 };
  const address = `${1 + (index % 997)} ${STREETS[index % STREETS.length]} RD, SAMPLETON, PE`;
  const common = {
    key: `${new Date(at).toJSON()}#${index * 20}`,
    held: true,
    at,
    number,
    callIds: [`0${number}${String(index).padStart(10, '0')}`],
    positions: [String(1 + (index % MEMBERS.length))],
    name: `CUSTOMER ${index}`,
    carrier: 'SAMPLE TELECOM',
    errorCodes: [],
    rebids: [],
    identity: 2 ** 52 + index,
    digests: [],
  };
  const kind = index % 10;
  if (kind >= 7) return [{ ...common, kinds: ['wireline'], address, places: [place] }];
  const tower = { ...common, kinds: ['wireless'], towerAddress: address, esrd: '9025550104', places: [] };
  const fixed = { ...tower, places: [place], fix: { ...place, uncertainty: 180 }, secondsToPhase2: 12.345 };
  if (kind > 0) return [tower, fixed];
  const rebid = { id: `W${'0'.repeat(20)}-${index}`, at: at + 50_000, outcome: 'waiting', before: 180 };
  const asked = { ...fixed, kinds: ['wireless', 'rebid'], rebids: [rebid] };
  const answered = { ...asked, places: [place, place], rebids: [{ ...rebid, outcome: 'fix', after: 30 }] };
  return [tower, fixed, asked, answered, { ...answered, fix: { ...place, uncertainty: 30 } }];
}

/** One call in nine is also listed by a second workstation. */
async function fill(centre) {
  const connections = await Array.fromAsync(MEMBERS, (member) => centre.connect(member));
  const sent = [];
  for (let index = 0; index < TOTAL; index++) {
    for (const desk of index % 9 === 0 ? [index, index + 1] : [index]) {
      const { js, member } = connections[desk % MEMBERS.length];
      for (const [state, row] of rowsOf(index).entries()) {
        const listing = { journal: `${member}/0a1b2c3d`, row: { ...row, revision: index * 20 + state } };
        const msgID = desk === index && state < 2 ? `${index}-${state}`.padStart(22, '0') : undefined;
        sent.push(
          js.publish(subjectFor(member, listing), encodeListing(listing), { msgID, timeout: 60_000 }),
        );
      }
    }
    if (sent.length >= IN_FLIGHT) await Promise.all(sent.splice(0));
  }
  await Promise.all(sent);
  return (await connections[0].jsm.streams.info(CALLS)).state.bytes;
}

async function openSearch(centre, dataDir) {
  const began = performance.now();
  const bus = new Bus();
  const search = new CatalogueSearch(bus, { dataDir, clock: systemClock });
  bus.start(centre.psap('supervisor'), 'supervisor');
  search.start();
  for (;;) {
    const { completeness, total } = await search.page({}, 0);
    if (completeness.kind === 'failing') throw new Error(completeness.cause);
    if (completeness.kind !== 'complete') await sleep(250);
    else if (total === TOTAL) break;
    else throw new Error(`The search has ${total} calls, and not ${TOTAL}.`);
  }
  const close = () => Promise.all([search.close(), bus.close()]);
  return { search, took: performance.now() - began, [Symbol.asyncDispose]: close };
}

async function memoryInUse() {
  setFlagsFromString('--expose-gc');
  // Arrays are freed a moment after the collection that finds them.
  for (let pass = 0; pass < 2; pass++) await sleep(100, runInNewContext('gc')());
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

function reportDelay(name, delays) {
  report(`Station’s thread held ${name}, p99`, delays.percentile(99) / 1e6, ms(20));
  delays.reset();
}

const calls = `${TOTAL.toLocaleString('en-CA')} calls`;
const perCall = (target) => ({ unit: 'bytes', target });

async function readFirst(centre, dataDir, delays) {
  await using first = await openSearch(centre, dataDir);
  report(`Centre: first reading of ${calls}`, first.took, ms(5000 + TOTAL * 0.3));
  reportDelay('by the first reading', delays);
  const copy = join(dataDir, 'centre', 'catalogue');
  const bytes = readdirSync(copy).reduce((sum, name) => sum + statSync(join(copy, name)).size, 0);
  report('Catalogue on a supervisor’s disk, a call', bytes / TOTAL, perCall(2000));
}

using folder = benchFolder();
const centre = await startCentre({ workstations: MEMBERS });
try {
  report('Catalogue on a server’s disk, a call', (await fill(centre)) / TOTAL, perCall(2000));
  const empty = await memoryInUse();
  const delays = monitorEventLoopDelay({ resolution: 1 });
  delays.enable();
  await readFirst(centre, folder.path, delays);
  await using again = await openSearch(centre, folder.path);
  report(`Centre: ${calls} searchable after a restart`, again.took, ms(10_000));
  report('Catalogue in memory, a call', ((await memoryInUse()) - empty) / TOTAL, perCall(300));
  delays.reset();
  for (const [kind, queries] of Object.entries(QUERIES)) {
    const times = [];
    for (let round = 0; round < ROUNDS; round++) {
      const began = performance.now();
      await again.search.page(queries[round % queries.length], 0);
      times.push(performance.now() - began);
    }
    for (const percent of [50, 95])
      report(`Centre search, ${kind}, p${percent}`, percentile(times, percent), ms(1000));
  }
  reportDelay('by searches', delays);
} finally {
  await centre.close();
}
