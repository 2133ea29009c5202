import { constants } from 'node:fs';
import { type FileHandle, mkdir, open } from 'node:fs/promises';
import { dirname } from 'node:path';

/** Makes a new file's name as durable as its content. Windows cannot open a folder, and does not need to. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

/**
 * Adds bytes to the end of a file, in a way that is safe to repeat. An attempt that fails may have written a part,
 * so the next one starts again from the same offset and writes over it.
 */
export class Appender {
  #path: string | undefined;
  #handle: FileHandle | undefined;
  /** Where the last append that succeeded ended. */
  #end = Number.POSITIVE_INFINITY;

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
    if (this.#handle) return this.#handle;
    await mkdir(dirname(path), { recursive: true });
    this.#handle = await open(path, constants.O_WRONLY | constants.O_CREAT, 0o640);
    this.#end = Math.min(this.#end, (await this.#handle.stat()).size);
    if (this.#end === 0) await syncFolder(dirname(path));
    return this.#handle;
  }
}
