import { constants } from 'node:fs';
import { type FileHandle, mkdir, open, stat } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Makes a new file's name as durable as its content. Windows cannot open a folder, and does not need to. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/** Gives a file whose last line has no line break one, and gives the file's size. */
async function endLastLine(handle: FileHandle, size: number): Promise<number> {
  if (size === 0) return 0;
  const { buffer } = await handle.read(Buffer.alloc(1), 0, 1, size - 1);
  return buffer.toString() === '\n' ? size : size + (await handle.write('\n', size)).bytesWritten;
}

/**
 * Adds lines to the end of a file, in a way that is safe to repeat. An attempt that fails may have written a part,
 * so the next one starts again from the same offset and writes over it.
 */
export class Appender {
  readonly #onDisturbed: (path: string) => void;
  #path: string | undefined;
  #handle: FileHandle | undefined;
  /** Where the last append that succeeded ended. */
  #end = Number.POSITIVE_INFINITY;

  /** `onDisturbed` hears of a file that another program changed while it was open here. */
  constructor(onDisturbed: (path: string) => void) {
    this.#onDisturbed = onDisturbed;
  }

  async append(path: string, bytes: Buffer, sync: boolean): Promise<void> {
    try {
      const handle = await this.#open(path);
      for (let done = 0; done < bytes.length; ) {
        done += (await handle.write(bytes, done, bytes.length - done, this.#end + done)).bytesWritten;
      }
      if (sync) await handle.datasync();
      this.#end += bytes.length;
    } catch (error) {
      await this.close();
      throw error;
    }
  }

  async close(): Promise<void> {
    const handle = this.#handle;
    this.#handle = undefined;
    // All that matters was flushed by an append, or is about to be written again.
    await handle?.close().catch(() => undefined);
  }

  async #open(path: string): Promise<FileHandle> {
    if (path !== this.#path) {
      await this.#handle?.datasync();
      await this.close();
      this.#path = path;
      this.#end = Number.POSITIVE_INFINITY;
    }
    if (this.#handle) {
      if (await this.#isAsLeft(path, this.#handle)) return this.#handle;
      await this.close();
      this.#end = Number.POSITIVE_INFINITY;
      this.#onDisturbed(path);
    }
    await mkdir(dirname(path), { recursive: true });
    this.#handle = await open(path, constants.O_RDWR | constants.O_CREAT, 0o660);
    const { size } = await this.#handle.stat();
    if (size < this.#end) this.#end = await endLastLine(this.#handle, size);
    if (this.#end === 0) await syncFolder(dirname(path));
    return this.#handle;
  }

  /** Writes to a file that was deleted or replaced still succeed, and are lost. So are writes at a stale offset. */
  async #isAsLeft(path: string, handle: FileHandle): Promise<boolean> {
    const [held, named] = await Promise.all([handle.stat(), stat(path).catch(() => undefined)]);
    return named?.ino === held.ino && held.size === this.#end;
  }
}
