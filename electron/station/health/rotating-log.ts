/** Lines in a fixed number of files of a fixed size. Nothing waits for it, and a line that it cannot write is only counted. */
import { appendFile, mkdir, readdir, rename, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { type Clock, SECOND } from '../../../shared/time.ts';
import { errorCode } from '../plain-error.ts';

/** Under 250 kB, however long the disk stalls. */
export const MAX_QUEUED_LINES = 1000;

/** How long quitting waits for a stalled disk. */
const CLOSING_PATIENCE = SECOND;

const NAME = /^ali-console(?:\.(\d+))?\.log$/;

export interface LogLimits {
  readonly fileBytes: number;
  readonly files: number;
}

export class RotatingLog {
  readonly #folder: string;
  readonly #limits: LogLimits;
  readonly #queue: string[] = [];
  /** One write at a time, so that a stalled log holds only one of the threads that the journal shares. */
  #writing: Promise<void> | undefined;
  #lost = 0;

  constructor(folder: string, limits: LogLimits) {
    this.#folder = folder;
    this.#limits = limits;
  }

  get lost(): number {
    return this.#lost;
  }

  add(line: string): void {
    if (this.#queue.length < MAX_QUEUED_LINES) this.#queue.push(`${line}\n`);
    else this.#lost++;
    this.#writing ??= this.#drain();
  }

  async close(clock: Clock): Promise<void> {
    await new Promise<void>((resolve) => {
      const cancel = clock.after(CLOSING_PATIENCE, resolve);
      void Promise.resolve(this.#writing).then(cancel).then(resolve);
    });
  }

  /** The newest file is of age 0. */
  #path(age: number): string {
    return join(this.#folder, age === 0 ? 'ali-console.log' : `ali-console.${age}.log`);
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      await this.#writeSome().catch(() => {
        this.#lost += this.#queue.splice(0).length;
      });
    }
    this.#writing = undefined;
  }

  /** The file is measured each time, since someone may have emptied or removed it. */
  async #writeSome(): Promise<void> {
    await mkdir(this.#folder, { recursive: true });
    const { size } = await stat(this.#path(0)).catch(() => ({ size: 0 }));
    let room = this.#limits.fileBytes - size;
    const fitting = this.#queue.filter((line) => {
      room -= Buffer.byteLength(line);
      return room >= 0;
    });
    if (fitting.length === 0) {
      if (size === 0) throw new Error('a line is longer than a file');
      return this.#rotate();
    }
    try {
      await appendFile(this.#path(0), fitting.join(''), { mode: 0o660 });
    } catch (error) {
      // The file may belong to whoever had the last shift.
      if (size > 0 && ['EACCES', 'EPERM'].includes(errorCode(error) ?? '')) return this.#rotate();
      throw error;
    }
    this.#queue.splice(0, fitting.length);
  }

  /** Oldest first. It also removes what a higher limit left behind. */
  async #rotate(): Promise<void> {
    const ages = (await readdir(this.#folder)).flatMap((name) => {
      const match = NAME.exec(name);
      return match ? Number(match[1] ?? 0) : [];
    });
    for (const age of ages.sort((a, b) => b - a)) {
      if (age + 1 >= this.#limits.files) await rm(this.#path(age), { force: true });
      else await rename(this.#path(age), this.#path(age + 1));
    }
  }
}
