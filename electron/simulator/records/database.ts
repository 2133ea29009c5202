/**
 * The simulated ALI's database, which is one file of lines:
 *
 *   a head       JSON, padded to a record's length: the version, and how many rows and notes follow
 *   the rows     transactions in order of number, each starting with A while locked and U once unlocked
 *   the notes    JSON: each company's next sequence number, and the waiting file
 *
 * Rows are all one length, so a look-up is a binary search on the disk. A load writes a new file and renames it.
 */
import { readSync } from 'node:fs';
import { join } from 'node:path';
import { z } from 'zod';
import { causeOf, errorCode, PlainError } from '../../station/plain-error.ts';
import { numberOf, RECORD_LENGTH } from './layout.ts';
import { LineWriter } from './line-writer.ts';
import { chunksOf, linesOf, openToRead } from './lines.ts';

const FORMAT = 'ali-console-records';
const VERSION = 1;
const ROW_BYTES = RECORD_LENGTH + 1;
const ROW = new RegExp(`^[AU]\\d{10}[ -\`]{${RECORD_LENGTH - 11}}$`);

const count = z.int().nonnegative();
const versioned = z.object({ format: z.literal(FORMAT), version: z.int() });
const headSchema = z.object({ rows: count, notes: count });
const sent = { company: z.string(), record: z.string().length(RECORD_LENGTH) };
const noteSchema = z.discriminatedUnion('type', [
  z.object({ type: z.literal('next'), company: z.string(), sequence: count }),
  z.object({ type: z.literal('waiting'), ...sent }),
  // Has left the waiting file, which its company is told in its next Error Return file.
  z.object({ type: z.literal('released'), ...sent, fault: z.enum(['201', '202']).optional() }),
]);

export type Note = z.infer<typeof noteSchema>;

export function databasePath(dataDir: string): string {
  return join(dataDir, 'simulator', 'records.db');
}

/** One state of the database. With no file it is empty. */
export class Database {
  readonly #path: string;
  readonly #opened: ReturnType<typeof openToRead> | undefined;
  readonly #head: z.infer<typeof headSchema> = { rows: 0, notes: 0 };

  /** Closes the file afterwards, since Windows cannot replace one that is open. */
  static read<Result>(dataDir: string, use: (database: Database) => Result): Result {
    const database = new Database(databasePath(dataDir));
    try {
      return use(database);
    } finally {
      database.#opened?.close();
    }
  }

  private constructor(path: string) {
    this.#path = path;
    try {
      this.#opened = openToRead(path);
      this.#head = this.#readHead();
    } catch (error) {
      this.#opened?.close();
      if (error instanceof PlainError) throw error;
      if (errorCode(error) !== 'ENOENT') throw new PlainError(`Cannot read ${path}: ${causeOf(error)}.`);
    }
  }

  get size(): number {
    return this.#head.rows;
  }

  at(index: number): string {
    return this.#checked(this.#line(index + 1));
  }

  find(number: string): string | undefined {
    let [low, high] = [0, this.size];
    while (low < high) {
      const middle = (low + high) >>> 1;
      const row = this.at(middle);
      if (numberOf(row) === number) return row;
      if (numberOf(row) < number) low = middle + 1;
      else high = middle;
    }
    return undefined;
  }

  *rows(): Generator<string, undefined> {
    for (const row of this.#lines(1, this.size)) yield this.#checked(row);
  }

  notes(): Note[] {
    return Array.from(this.#lines(1 + this.size, this.#head.notes), (line) => this.#parse(line, noteSchema));
  }

  #readHead(): z.infer<typeof headSchema> {
    const line = this.#line(0);
    const { version } = this.#parse(line, versioned);
    if (version === VERSION) return this.#parse(line, headSchema);
    throw new PlainError(`${this.#path} has version ${version}, which this release cannot read. Upgrade it.`);
  }

  #line(index: number): string {
    const bytes = Buffer.alloc(RECORD_LENGTH);
    if (this.#opened) readSync(this.#opened.file, bytes, 0, RECORD_LENGTH, index * ROW_BYTES);
    return bytes.toString('latin1');
  }

  *#lines(first: number, wanted: number): Generator<string> {
    if (!this.#opened || wanted === 0) return;
    let given = 0;
    for (const line of linesOf(chunksOf(this.#opened.file, first * ROW_BYTES))) {
      yield line;
      if (++given === wanted) return;
    }
    throw this.#damaged();
  }

  #checked(row: string): string {
    if (ROW.test(row)) return row;
    throw this.#damaged();
  }

  #parse<Value>(line: string, schema: z.ZodType<Value>): Value {
    try {
      return schema.parse(JSON.parse(line));
    } catch {
      throw this.#damaged();
    }
  }

  #damaged(): PlainError {
    return new PlainError(`${this.#path} is damaged. Remove it, and load the files again from the first.`);
  }
}

/** Gives the number of rows. `notes` is asked once the rows are written, since making them changes the waiting file. */
export function writeDatabase(path: string, rows: Iterable<string>, notes: () => readonly Note[]): number {
  return LineWriter.write(path, '\n', (writer) => {
    const head = { format: FORMAT, version: VERSION, rows: 0, notes: 0 };
    writer.add(' '.repeat(RECORD_LENGTH));
    for (const row of rows) {
      writer.add(row);
      head.rows += 1;
    }
    for (const note of notes()) {
      writer.add(JSON.stringify(note));
      head.notes += 1;
    }
    writer.overwriteStart(JSON.stringify(head));
    return head.rows;
  });
}
