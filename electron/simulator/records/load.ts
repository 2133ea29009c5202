/** Loads one Customer Record Information file, all of it or none, and answers it with an Error Return file. */
import { fstatSync, mkdirSync, renameSync, rmSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import type { Clock } from '../../../shared/time.ts';
import { lockPath } from '../../station/data-folder.ts';
import { causeOf, errorCode, PlainError } from '../../station/plain-error.ts';
import { mismatch, type Rejection, readCustomerFile, type Transactions } from './customer-file.ts';
import { Database, databasePath, writeDatabase } from './database.ts';
import type { ErrorCode } from './error-codes.ts';
import { errorReturnPath, type Returned, writeErrorReturn } from './error-return.ts';
import { MAX_TRANSACTIONS, RECORD_LENGTH, zeroFilled } from './layout.ts';
import { chunksOf, openToRead } from './lines.ts';
import { Posting } from './posting.ts';

/** A full file in UTF-16 with CRLF, and one record's worth to spare. */
const MAX_FILE_BYTES = (MAX_TRANSACTIONS + 3) * (RECORD_LENGTH + 2) * 2;

export interface Loading {
  readonly file: string;
  readonly dataDir: string;
  readonly out: string;
  readonly clock: Clock;
  readonly onProgress?: (share: number) => void;
}

interface Processed {
  readonly kind: 'processed';
  readonly transactions: number;
  /** In the order of the file. */
  readonly faults: readonly { readonly line: number; readonly codes: readonly ErrorCode[] }[];
  /** How many of the company's records it is now told have left the waiting file. */
  readonly released: number;
  /** How many numbers the database now holds. */
  readonly size: number;
}

export type Loaded = (Rejection | Processed) & { readonly errorReturn: string };

interface FileName {
  readonly company: string;
  readonly sequence: number;
}

/** Section 5.2. With no company and number there is no name for an Error Return file either. */
function parseName(file: string): FileName {
  const [, company, sequence] = /^([A-Z]{2})(\d{5})I$/.exec(basename(file)) ?? [];
  if (company) return { company, sequence: Number(sequence) };
  throw new PlainError(
    `${basename(file)} is not a valid name. Use two capital letters, a five-digit sequence number and I, with no extension, such as PT00001I.`,
  );
}

function read(path: string, { company, sequence }: FileName, expected: number): Transactions | Rejection {
  let opened: ReturnType<typeof openToRead> | undefined;
  try {
    opened = openToRead(path);
    const { size } = fstatSync(opened.file);
    if (size > MAX_FILE_BYTES) throw new Error(`it is too large for ${MAX_TRANSACTIONS} transactions`);
    if (sequence === expected) return readCustomerFile(chunksOf(opened.file), size, company);
    const reason = `The next file from ${company} must be ${company}${zeroFilled(expected, 5)}I`;
    return mismatch('File Out of Sequence', [sequence, expected], reason);
  } catch (error) {
    throw new PlainError(`Cannot read ${path}: ${causeOf(error)}.`);
  } finally {
    opened?.close();
  }
}

/** Where the two files are written before they take their names. */
interface Drafts {
  readonly database: string;
  readonly answer: string;
}

function draft(database: Database, name: FileName, drafts: Drafts, loading: Loading): Rejection | Processed {
  const posting = new Posting(name.company, database.notes());
  const file = read(loading.file, name, posting.expectedSequence);
  if (file.kind === 'rejected') {
    writeErrorReturn(drafts.answer, name.company, file, loading.clock.wall());
    return file;
  }
  let posted = 0;
  let released: Returned[] = [];
  const rows = posting.merge(database.rows(), file, () => loading.onProgress?.(++posted / file.count));
  const size = writeDatabase(drafts.database, rows, () => {
    released = posting.takeReleased(MAX_TRANSACTIONS - posting.faults.size);
    return posting.notes();
  });
  const faults = [...posting.faults].sort(([a], [b]) => a - b);
  const returned = function* (): Generator<Returned> {
    for (const [index, codes] of faults) yield { record: file.at(index), codes };
    yield* released;
  };
  const verdict = { kind: 'processed', header: file.header, returned: returned() } as const;
  writeErrorReturn(drafts.answer, name.company, verdict, loading.clock.wall());
  return {
    kind: 'processed',
    transactions: file.count,
    faults: faults.map(([index, codes]) => ({ line: index + 2, codes })),
    released: released.length,
    size,
  };
}

/** Both files are whole before either takes its name, so a full disk or a bad folder changes nothing. */
function loadAlone(name: FileName, loading: Loading): Loaded {
  const path = databasePath(loading.dataDir);
  for (const folder of [dirname(path), loading.out]) mkdirSync(folder, { recursive: true });
  const errorReturn = errorReturnPath(loading.out, name.company, name.sequence);
  const drafts = { database: `${path}.part`, answer: `${errorReturn}.part` };
  try {
    const outcome = Database.read(loading.dataDir, (database) => draft(database, name, drafts, loading));
    if (outcome.kind === 'processed') renameSync(drafts.database, path);
    renameSync(drafts.answer, errorReturn);
    return { ...outcome, errorReturn };
  } finally {
    for (const part of Object.values(drafts)) rmSync(part, { force: true });
  }
}

export async function loadRecords(loading: Loading): Promise<Loaded> {
  const { file, dataDir, out } = loading;
  const name = parseName(file);
  const unlock = await lockPath(
    databasePath(dataDir),
    (holder) => `Another load (${holder}) is under way in ${dataDir}. Wait for it to end.`,
  );
  try {
    return loadAlone(name, loading);
  } catch (error) {
    if (errorCode(error) === undefined) throw error;
    throw new PlainError(`Cannot write to ${dataDir} or to ${out}: ${causeOf(error)}.`);
  } finally {
    unlock();
  }
}
