import { ERROR_CODES } from '../simulator/records/error-codes.ts';
import { loadRecords } from '../simulator/records/load.ts';
import { systemClock } from '../station/system-clock.ts';
import { printProblem } from './output.ts';
import { printLine } from './print-line.ts';
import { progressOf } from './progress.ts';

/** The Error Return file has them all. */
const FAULTS_SHOWN = 20;

export interface RecordsOptions {
  readonly dataDir: string;
  readonly out: string;
}

/** Fails only when the file is rejected: a file with faulty records is still processed, and uses up its number. */
export async function simulateRecords(file: string, { dataDir, out }: RecordsOptions): Promise<number> {
  const onProgress = progressOf('Loading', systemClock);
  const loaded = await loadRecords({ file, dataDir, out, clock: systemClock, onProgress });
  if (loaded.kind === 'rejected') {
    const cure =
      loaded.status === 'Invalid Character' ? ' Only ASCII capitals, digits and symbols are allowed.' : '';
    printProblem(`${loaded.status}: ${loaded.reason}.${cure} Nothing of ${file} was loaded.`);
  } else {
    const { transactions, faults, released, size } = loaded;
    await printLine(`File OK. Transactions: ${transactions}. Sent back: ${faults.length}.`);
    for (const { line, codes } of faults.slice(0, FAULTS_SHOWN)) {
      await printLine(`Line ${line}: ${codes.map((code) => `${code} ${ERROR_CODES[code]}`).join('; ')}.`);
    }
    if (faults.length > FAULTS_SHOWN) await printLine(`And ${faults.length - FAULTS_SHOWN} more.`);
    if (released > 0) await printLine(`Taken out of the waiting file: ${released}.`);
    await printLine(`Numbers in the database: ${size}`);
  }
  await printLine(`Error Return file: ${loaded.errorReturn}`);
  return loaded.kind === 'rejected' ? 1 : 0;
}
