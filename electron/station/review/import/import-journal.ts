/**
 * Takes in one journal folder. Every file is staged and checked before any joins the copy, so a refusal changes
 * nothing. Files then move in whole and oldest first, so a crash leaves a shorter copy that the next import extends.
 */
import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Mode } from '../../../../shared/journal/entry.ts';
import { holeAt } from '../../../../shared/journal/pruning.ts';
import type { ImportOutcome } from '../../../../shared/review/journals.ts';
import { type JournalFile, journalFolder, listFiles, sizeOfFile } from '../../journal/files.ts';
import { IMPORTED, readHoles } from '../../journal/holes.ts';
import { causeOf } from '../../plain-error.ts';
import type { Shelf } from '../shelf.ts';
import { additions, checkFit, NO_CONTENTS, Refused, readContents } from './compare.ts';
import { type Pace, stage } from './stage.ts';

/** Twice the largest centre's positions. Each is a database in the page. */
const MAX_JOURNALS = 120;

export interface Importing {
  readonly shelf: Shelf;
  readonly mode: Mode;
  readonly pace: Pace;
  /** Hears what share of the folder is done. */
  readonly progress: (share: number) => void;
}

interface Growth {
  readonly file: JournalFile;
  readonly entries: number;
  readonly from: number;
}

/** A station names its journal by the newest entry too. */
async function identify(files: readonly JournalFile[], staging: string, pace: Pace): Promise<string> {
  for (const file of files.toReversed()) {
    const { workstation } = await readContents(await stage(file, staging, pace), pace);
    if (workstation) return workstation;
  }
  throw new Refused({ kind: 'no-entries' });
}

async function digestOf({ path }: JournalFile, pace: Pace): Promise<string> {
  await sizeOfFile(path);
  const digest = createHash('sha256');
  for await (const chunk of createReadStream(path)) {
    digest.update(chunk);
    await pace(0);
  }
  return digest.digest('hex');
}

async function stageGrowth(
  files: readonly JournalFile[],
  heldFolder: string | undefined,
  staging: string,
  { mode, pace, progress }: Importing,
): Promise<Growth[]> {
  const held = new Map((heldFolder ? await listFiles(heldFolder) : []).map((file) => [file.name, file]));
  const holes = heldFolder ? await readHoles(heldFolder) : [];
  const growth: Growth[] = [];
  let modeKnown = heldFolder !== undefined;
  for (const [index, source] of files.entries()) {
    progress(index / files.length);
    const ours = held.get(source.name.toLowerCase());
    // Days that retention has removed from the copy do not come back.
    if (!ours && holeAt(holes, source.firstSeq)) continue;
    if (ours && (await digestOf(ours, pace)) === (await digestOf(source, pace))) continue;
    const file = await stage(source, staging, pace);
    const offered = await readContents(file, pace);
    for (const theirs of offered.modes) if (theirs !== mode) throw new Refused({ kind: theirs });
    modeKnown ||= offered.modes.size > 0;
    const added = additions(offered, ours ? await readContents(ours, pace) : NO_CONTENTS);
    if (heldFolder) await checkFit(added, heldFolder);
    // A new file with no sound entry is kept too, since the verdict must show its damage.
    if (added.length > 0 || (!ours && offered.badLines > 0))
      growth.push({ file, entries: added.length, from: added[0]?.seq ?? Number.POSITIVE_INFINITY });
  }
  // Days with no start or pruning in them do not say which they are, and real calls must not pass for training.
  if (!modeKnown && mode === 'training') throw new Refused({ kind: 'live' });
  return growth;
}

export async function importJournal(folder: string, importing: Importing): Promise<ImportOutcome> {
  const { shelf, pace } = importing;
  const staging = join(shelf.homeOf(shelf.own), IMPORTED, '.staging');
  let journal: string | undefined;
  try {
    const files = await listFiles(folder);
    await mkdir(staging, { recursive: true });
    journal = await identify(files, staging, pace);
    if (journal === shelf.own) throw new Refused({ kind: 'own' });
    const held = shelf.imported.find((each) => each.journal === journal);
    if (!held && shelf.imported.length >= MAX_JOURNALS)
      throw new Refused({ kind: 'too-many', limit: MAX_JOURNALS });
    const growth = await stageGrowth(files, shelf.folderOf(journal), staging, importing);
    if (growth.length === 0) return { folder, journal, kind: 'unchanged' };

    const target = journalFolder(shelf.homeOf(journal));
    await mkdir(target, { recursive: true });
    // A new copy gets an edition too, since the page may still have the log of one that was deleted.
    if (!held || growth.some(({ from }) => from < held.logHead)) await shelf.beginEdition(journal);
    for (const { file } of growth) await rename(file.path, join(target, file.name));
    await shelf.refresh(journal);
    const entries = growth.reduce((sum, each) => sum + each.entries, 0);
    return { folder, journal, kind: held ? 'extended' : 'added', entries };
  } catch (error) {
    if (error instanceof Refused) return { folder, journal, ...error.refusal };
    return { folder, journal, kind: 'failed', cause: causeOf(error) };
  } finally {
    await rm(staging, { recursive: true, force: true }).catch(() => undefined);
  }
}
