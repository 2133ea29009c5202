/**
 * This machine's copy of the catalogue: a file of rows for each day, in the stream's order. It is only a cache.
 * `state.json` is written last and says how much of each file counts, so a crash leaves nothing half done.
 */
import { randomBytes } from 'node:crypto';
import { type FileHandle, mkdir, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { errorCode } from '../../plain-error.ts';
import type { Slices } from '../../slices.ts';
import { decode, encode } from '../wire.ts';
import { type Listed, readLine } from './listing.ts';

const STATE = 'state.json';
const LINE_FEED = 0x0a;

const count = z.int().min(0);
const fileSchema = z.object({
  day: z.iso.date(),
  /** New whenever lines are taken out, so that a place in a file never means another row. */
  edition: z.hex(),
  bytes: count,
  rows: count,
});
const stateSchema = z.object({
  /** When the stream was made. */
  stream: z.string(),
  /** The last of its messages that was read. */
  seq: count,
  /** How many of its messages had been purged when the days were last compared with it. */
  purged: count,
  days: z.array(fileSchema),
});

export type DayFile = Readonly<z.infer<typeof fileSchema>>;
type State = Readonly<z.infer<typeof stateSchema>>;

const NO_COPY: State = { stream: '', seq: 0, purged: 0, days: [] };

export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Line extends Span {
  readonly listed: Listed;
}

/** A file is missing or is not as it was written. The cure is to read the stream again. */
export class DamagedCopy extends Error {
  readonly file: DayFile;

  constructor(file: DayFile) {
    super(`this machine's copy of the calls of ${file.day} has changed`);
    this.file = file;
  }
}

function emptyFile(day: string): DayFile {
  return { day, edition: randomBytes(4).toString('hex'), bytes: 0, rows: 0 };
}

function stemOf({ day, edition }: DayFile): string {
  return `${day}_${edition}`;
}

export class DayFiles {
  readonly #folder: string;
  #state = NO_COPY;

  constructor(dataDir: string) {
    this.#folder = join(dataDir, 'centre', 'catalogue');
  }

  get state(): State {
    return this.#state;
  }

  get exists(): boolean {
    return this.#state !== NO_COPY;
  }

  /** Files that no sound state vouches for are removed, since retention could not reach them. */
  async open(): Promise<void> {
    const saved = await readFile(join(this.#folder, STATE)).catch(() => Buffer.of());
    this.#state = decode(stateSchema, saved) ?? NO_COPY;
    await this.#removeStrays();
  }

  async clear(): Promise<void> {
    this.#state = NO_COPY;
    await rm(this.#folder, { recursive: true, force: true });
  }

  async begin(stream: string): Promise<void> {
    await this.clear();
    await this.#save({ ...NO_COPY, stream });
  }

  /** Where what is worked out from a day may be kept. It is removed with the day's file. */
  pathOf(file: DayFile, extension = 'ndjson'): string {
    return join(this.#folder, `${stemOf(file)}.${extension}`);
  }

  /** Adds lines, by day, that bring the copy up to message `seq`. */
  async append(lines: ReadonlyMap<string, readonly Buffer[]>, seq: number): Promise<void> {
    const days = new Map(this.#state.days.map((file) => [file.day, file]));
    for (const [day, added] of lines) days.set(day, await this.#add(days.get(day) ?? emptyFile(day), added));
    await this.#save({ ...this.#state, seq, days: [...days.values()] });
  }

  /** A new file of some of a day's lines. It counts once it is passed to `keepOnly`. */
  async extract(file: DayFile, lines: readonly Span[]): Promise<DayFile> {
    const bytes = await this.#read(file, { start: 0, end: file.bytes });
    const kept = lines.map(({ start, end }) => bytes.subarray(start, end));
    return this.#add(emptyFile(file.day), kept);
  }

  async keepOnly(days: DayFile[], purged: number): Promise<void> {
    await this.#save({ ...this.#state, days, purged });
    await this.#removeStrays();
  }

  async *lines(file: DayFile, slices: Slices): AsyncGenerator<Line> {
    const bytes = await this.#read(file, { start: 0, end: file.bytes });
    for (let start = 0; start < bytes.length; ) {
      if (slices.spent) await slices.next();
      const end = bytes.indexOf(LINE_FEED, start) + 1;
      const listed = readLine(bytes.subarray(start, end));
      if (!listed) throw new DamagedCopy(file);
      yield { start, end, listed };
      start = end;
    }
  }

  /** One read serves them all: a day is a few megabytes. */
  async rowsAt(file: DayFile, spans: readonly Span[], slices: Slices): Promise<Listed[]> {
    const first = spans.reduce((least, { start }) => Math.min(least, start), file.bytes);
    const last = spans.reduce((most, { end }) => Math.max(most, end), first);
    const bytes = await this.#read(file, { start: first, end: last });
    const rows: Listed[] = [];
    for (const { start, end } of spans) {
      if (slices.spent) await slices.next();
      const listed = readLine(bytes.subarray(start - first, end - first));
      if (!listed) throw new DamagedCopy(file);
      rows.push(listed);
    }
    return rows;
  }

  async #use<Result>(
    file: DayFile,
    flags: string,
    work: (handle: FileHandle) => Promise<Result>,
  ): Promise<Result> {
    const handle = await open(this.pathOf(file), flags, 0o660).catch((error: unknown) => {
      throw errorCode(error) === 'ENOENT' ? new DamagedCopy(file) : error;
    });
    return work(handle).finally(() => handle.close());
  }

  #read(file: DayFile, { start, end }: Span): Promise<Buffer> {
    return this.#use(file, 'r', async (handle) => {
      if ((await handle.stat()).size < end) throw new DamagedCopy(file);
      const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(end - start), { position: start });
      if (bytesRead < buffer.length) throw new DamagedCopy(file);
      return buffer;
    });
  }

  #add(file: DayFile, lines: readonly Buffer[]): Promise<DayFile> {
    return this.#use(file, file.bytes === 0 ? 'w' : 'r+', async (handle) => {
      const { bytesWritten, buffer } = await handle.write(Buffer.concat(lines), { position: file.bytes });
      if (bytesWritten < buffer.length) throw new Error('the disk is full');
      return { ...file, bytes: file.bytes + buffer.length, rows: file.rows + lines.length };
    });
  }

  async #save(state: State): Promise<void> {
    const path = join(this.#folder, STATE);
    await mkdir(this.#folder, { recursive: true });
    await writeFile(`${path}.part`, encode(state), { mode: 0o660 });
    await rename(`${path}.part`, path);
    this.#state = state;
  }

  async #removeStrays(): Promise<void> {
    const wanted = new Set(this.#state.days.map(stemOf));
    for (const name of await readdir(this.#folder).catch(() => []))
      if (name !== STATE && !wanted.has(name.split('.')[0] ?? ''))
        await rm(join(this.#folder, name), { recursive: true, force: true });
  }
}
