/**
 * A command-line export takes no lock, so it cannot write to the journal. It leaves a note in the data folder, and
 * the station journals the note and removes it.
 */
import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { z } from 'zod';
import { type CommandExportAct, MAX_SUBJECT_LENGTH } from '../../../shared/review/act.ts';
import { decodeText } from '../../../shared/text/decode.ts';
import { type Clock, MINUTE, type Undo } from '../../../shared/time.ts';
import { sizeOfFile } from '../journal/files.ts';
import type { Ledger } from '../ledger.ts';
import { errorCode } from '../plain-error.ts';
import { reportDefect } from '../report-defect.ts';

const noteSchema = z.object({
  v: z.literal(1),
  at: z.iso.datetime(),
  user: z.string().max(256),
  subject: z.string().max(MAX_SUBJECT_LENGTH),
  format: z.string().max(20),
});

export type ExportNote = z.infer<typeof noteSchema>;

const MAX_NOTE_BYTES = 64 * 1024;
const LOOK_EVERY = MINUTE;

function notesFolder(dataDir: string): string {
  return join(dataDir, 'export-notes');
}

/** It takes its name last, so that the station never reads half of one. */
export async function leaveExportNote(dataDir: string, note: ExportNote): Promise<void> {
  const path = join(notesFolder(dataDir), `${note.at.replaceAll(':', '')}-${randomUUID()}`);
  await mkdir(notesFolder(dataDir), { recursive: true });
  await writeFile(`${path}.part`, `${JSON.stringify(note)}\n`, { flush: true });
  await rename(`${path}.part`, `${path}.json`);
}

async function readNote(path: string): Promise<ExportNote | undefined> {
  try {
    if ((await sizeOfFile(path)) > MAX_NOTE_BYTES) return undefined;
    return noteSchema.parse(JSON.parse(decodeText(await readFile(path)).text));
  } catch {
    return undefined;
  }
}

async function listNotes(folder: string): Promise<string[]> {
  const names = await readdir(folder).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  });
  return names.filter((name) => name.toLowerCase().endsWith('.json')).sort();
}

/** Journals the notes that are there now, and those that come later. */
export function collectExportNotes(dataDir: string, ledger: Ledger, clock: Clock): Undo {
  /** The entry of each note that is still in the folder, so that one that cannot be removed is journalled once. */
  const journalled = new Map<string, number>();
  let stopped = false;
  let cancel: Undo | undefined;

  async function collect(name: string): Promise<void> {
    const path = join(notesFolder(dataDir), name);
    const note = await readNote(path);
    const act: CommandExportAct = note
      ? { kind: 'command-export', exportedAt: note.at, subject: note.subject, format: note.format }
      : { kind: 'unreadable-export-note', file: name };
    const seq = journalled.get(name) ?? ledger.record({ type: 'review', by: note?.user ?? '', act })?.seq;
    if (seq === undefined) return;
    journalled.set(name, seq);
    await ledger.journal.flushed();
    // Until the disk has the entry, the note is the only record.
    if (ledger.journal.durable < seq) return;
    await (note ? rm(path, { force: true }) : rename(path, `${path}.unreadable`));
    journalled.delete(name);
  }

  async function look(): Promise<void> {
    const report = (error: unknown): void => reportDefect('collecting the notes of exports', error);
    for (const name of (await listNotes(notesFolder(dataDir)).catch(report)) ?? []) {
      if (!stopped) await collect(name).catch(report);
    }
    if (!stopped) cancel = clock.after(LOOK_EVERY, look);
  }

  void look();
  return (): void => {
    stopped = true;
    cancel?.();
  };
}
