/** The data folder, its disk and its journal. Nothing is created or written, not even a probe. */
import { access, constants, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { accountName } from '../../station/data-folder.ts';
import { describeFinding } from '../../station/journal/audit.ts';
import { Checkpoints } from '../../station/journal/checkpoints.ts';
import { journalFolder, listFiles } from '../../station/journal/files.ts';
import { freeBytes } from '../../station/journal/free-space.ts';
import { LOW_MEGABYTES } from '../../station/journal/upkeep.ts';
import { verifyJournal } from '../../station/journal/verify.ts';
import { causeOf, errorCode } from '../../station/plain-error.ts';
import { type Finding, failed, passed, warned } from './finding.ts';

/** Too little to count on for the rest of a busy day. */
const CRITICAL_MEGABYTES = 50;

async function nearestExisting(path: string): Promise<string> {
  try {
    await stat(path);
    return path;
  } catch (error) {
    if (errorCode(error) !== 'ENOENT' || dirname(path) === path) throw error;
    return nearestExisting(dirname(path));
  }
}

export async function checkFolder(dataDir: string): Promise<Finding> {
  try {
    const existing = await nearestExisting(journalFolder(dataDir));
    if (!(await stat(existing)).isDirectory()) throw new Error('a file of that name is in the way');
    await access(existing, constants.R_OK | constants.W_OK | constants.X_OK);
    const verb = existing.length < dataDir.length ? 'does not exist yet, and can be made' : 'can be written';
    return passed('folder', `${dataDir} ${verb}.`);
  } catch (error) {
    return failed(
      'folder',
      `${dataDir} cannot be written: ${causeOf(error)}.`,
      `Give ${accountName()} the right to write there, run this as the account that runs the station, or name another folder.`,
    );
  }
}

export function judgeSpace(bytes: number | undefined): Finding {
  if (bytes === undefined)
    return warned('space', 'The free space cannot be measured.', 'Keep the data folder on a local disk.');
  const megabytes = Math.floor(bytes / 1e6);
  const summary = `${megabytes.toLocaleString('en')} MB is free.`;
  if (megabytes >= LOW_MEGABYTES) return passed('space', summary);
  const cure = `Free at least ${LOW_MEGABYTES} MB on the data folder's disk, or set "retentionDays".`;
  return (megabytes < CRITICAL_MEGABYTES ? failed : warned)('space', summary, cure);
}

export function checkSpace(dataDir: string): Promise<Finding> {
  return nearestExisting(dataDir)
    .then(freeBytes)
    .then(judgeSpace, () => judgeSpace(undefined));
}

/** A station that is starting for the first time has made its file, and not yet written to it. */
async function hasBegun(folder: string, checkpoints: Checkpoints): Promise<boolean> {
  if (await checkpoints.headAbove(0)) return true;
  const files = await listFiles(folder).catch((error: unknown) => {
    if (errorCode(error) === 'ENOENT') return [];
    throw error;
  });
  const [first] = files;
  return first !== undefined && (files.length > 1 || first.firstSeq > 1 || (await stat(first.path)).size > 0);
}

export async function checkJournal(dataDir: string): Promise<Finding> {
  const [folder, checkpoints] = [journalFolder(dataDir), new Checkpoints(dataDir)];
  try {
    if (!(await hasBegun(folder, checkpoints)))
      return passed('journal', 'There is no journal yet. The station begins one when it starts.');
    const { findings, last } = await verifyJournal(folder, checkpoints);
    const [first] = findings;
    if (!first) return passed('journal', `The chain is whole up to entry ${last.seq}.`);
    return failed(
      'journal',
      `The chain is broken at entry ${first.seq}. ${describeFinding(first)}.`,
      'Keep a copy of the data folder, and have its disk checked. "ali-console verify" lists the damage.',
    );
  } catch (error) {
    return failed(
      'journal',
      `The journal cannot be read: ${causeOf(error)}.`,
      `Check the rights and the disk of ${folder}.`,
    );
  }
}
