import { statfs } from 'node:fs/promises';

/** Nothing, when the disk gives no size, as some network shares do not. */
export async function freeBytes(folder: string): Promise<number | undefined> {
  const { bavail, bsize, blocks } = await statfs(folder);
  return blocks === 0 ? undefined : bavail * bsize;
}
