/** The holds of other workstations as last heard, kept on the disk so that they still bind while this one is alone. */
import { mkdir, readFile, rename, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import type { HeldCall } from '../../../../shared/journal/pruning.ts';
import { errorCode } from '../../plain-error.ts';
import { refsSchema } from './messages.ts';

export const KNOWN_HOLDS = join('centre', 'holds.json');

const fileSchema = z.object({ v: z.literal(1), holds: z.array(z.object({ refs: refsSchema })) });

export async function readKnownHolds(dataDir: string): Promise<readonly HeldCall[]> {
  try {
    const text = new TextDecoder().decode(await readFile(join(dataDir, KNOWN_HOLDS)));
    return fileSchema.parse(JSON.parse(text)).holds;
  } catch (error) {
    if (errorCode(error) === 'ENOENT') return [];
    throw new Error(
      `${KNOWN_HOLDS} cannot be read. Join the centre, or delete it to prune without its holds`,
    );
  }
}

export async function saveKnownHolds(dataDir: string, holds: readonly HeldCall[]): Promise<void> {
  const path = join(dataDir, KNOWN_HOLDS);
  await mkdir(dirname(path), { recursive: true });
  await writeFile(`${path}.part`, JSON.stringify({ v: 1, holds }), { mode: 0o660, flush: true });
  await rename(`${path}.part`, path);
}
