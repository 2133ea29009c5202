/** Loading a million customer records with the built command, and answering from them. */
import { execFileSync } from 'node:child_process';
import { closeSync, copyFileSync, fsyncSync, openSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { databasePath } from '../../electron/simulator/records/database.ts';
import { SiteRecords } from '../../electron/simulator/records/site-records.ts';
import { CLI } from '../support/build.ts';
import { header, trailer, transaction } from '../support/customer-records.ts';
import { ms, percentile, report, timed } from './report.ts';
import { benchFolder } from './serve.ts';

const RECORDS = 1_000_000;
/** A trailer counts to 999,999, so the last record makes a second file, whose load rewrites all the others. */
const FILES = { PT00001I: [0, RECORDS - 1], PT00002I: [RECORDS - 1, RECORDS] };

/** Out of order, which is the slower case. No area code starts with 0, so none can be dialled. */
const numberOf = (index) => String((index * 7919) % RECORDS).padStart(10, '0');

using folder = benchFolder();
const rest = transaction().slice(11);
for (const [name, [from, to]] of Object.entries(FILES)) {
  const file = openSync(join(folder.path, name), 'w');
  writeFileSync(file, `${header()}\r`);
  for (let at = from; at < to; at += 1000) {
    const batch = Array.from({ length: Math.min(1000, to - at) }, (_, n) => `A${numberOf(at + n)}${rest}\r`);
    writeFileSync(file, batch.join(''));
  }
  writeFileSync(file, trailer(to - from));
  closeSync(file);
}

const load = timed(() => {
  for (const name of Object.keys(FILES)) {
    const places = [join(folder.path, name), '--data-dir', folder.path, '--out', folder.path];
    execFileSync(process.execPath, [CLI, 'simulate', 'records', ...places], { stdio: 'pipe' });
  }
});
const copy = timed(() => {
  copyFileSync(databasePath(folder.path), join(folder.path, 'PT00001I'));
  const file = openSync(join(folder.path, 'PT00001I'), 'r+');
  fsyncSync(file);
  closeSync(file);
});
report('Loading a million customer records', load / 1000, {
  unit: 's',
  target: 60,
  floor: { value: copy / 1000, of: 'copying the database' },
});

const records = new SiteRecords(folder.path);
const lookUps = Array.from({ length: 1000 }, (_, n) =>
  timed(() => {
    if (!records.lookUp(numberOf(n * 1001)).site) throw new Error('A loaded number was not found.');
  }),
);
report('Finding one of a million records, p99', percentile(lookUps, 99), ms(50));
