/** A copy of the settings that a station last started on, kept in its data folder. */
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join, relative } from 'node:path';
import { z } from 'zod';
import { parseSettings } from './read-settings.ts';
import type { Settings } from './schema.ts';

/** The text is kept as it was written, so that its paths and host names are read as they were in the file. */
const copySchema = z.object({
  version: z.literal(1),
  settingsFile: z.string(),
  savedAt: z.iso.datetime(),
  text: z.string(),
});

type Copy = z.infer<typeof copySchema>;

export interface LastGood {
  readonly settings: Settings;
  /** When a station first started on them. */
  readonly savedAt: string;
}

export function lastGoodPath(dataDir: string): string {
  return join(dataDir, 'last-good-settings.json');
}

/** Another file's copy could seat this workstation at another position, so it counts as none. */
async function readCopy(dataDir: string, settingsFile: string): Promise<Copy | undefined> {
  try {
    const copy = copySchema.parse(JSON.parse(await readFile(lastGoodPath(dataDir), 'utf8')));
    return relative(copy.settingsFile, settingsFile) === '' ? copy : undefined;
  } catch {
    return undefined;
  }
}

/** Nothing, when there is no copy of this file that this release can use on this machine. */
export async function readLastGood(dataDir: string, settingsFile: string): Promise<LastGood | undefined> {
  const copy = await readCopy(dataDir, settingsFile);
  try {
    return copy && { settings: parseSettings(Buffer.from(copy.text), settingsFile), savedAt: copy.savedAt };
  } catch {
    return undefined;
  }
}

/** It never rejects: a disk that will not take the copy keeps the earlier one, and the journal raises the alarm. */
export async function keepLastGood(dataDir: string, copy: Omit<Copy, 'version'>): Promise<void> {
  if ((await readCopy(dataDir, copy.settingsFile))?.text === copy.text) return;
  const path = lastGoodPath(dataDir);
  const part = `${path}.part`;
  try {
    await writeFile(part, `${JSON.stringify({ version: 1, ...copy }, null, 2)}\n`, {
      mode: 0o660,
      flush: true,
    });
    await rename(part, path);
  } catch {
    await rm(part, { force: true }).catch(() => undefined);
  }
}
