/** The verdict on one journal, which `ali-console verify` and Review both give. */
import type { Stamp } from '../../../shared/journal/entry.ts';
import { type Audit, type AuditOptions, auditJournal } from './audit.ts';
import type { Checkpoints } from './checkpoints.ts';
import { listFiles } from './files.ts';
import { lastEntry, readEntries } from './reader.ts';

export interface Verification extends Audit {
  /** Absent when no entry is sound. */
  readonly period?: { readonly from: string; readonly to: string };
}

const ignore = (): void => undefined;

async function firstEntry(folder: string): Promise<Stamp | undefined> {
  for await (const entry of readEntries(folder, 0, ignore, ignore)) return entry;
  return undefined;
}

/** Rejects when the folder cannot be listed, or holds nothing of a journal. */
export async function verifyJournal(
  folder: string,
  checkpoints: Checkpoints | undefined,
  { reaches = 0, pace }: Pick<AuditOptions, 'reaches' | 'pace'> = {},
): Promise<Verification> {
  // Read before the chain, since a running station saves a board only after its entry.
  const saved = await checkpoints?.headAbove(0);
  if ((await listFiles(folder)).length === 0 && !saved) throw new Error('it holds no journal files');
  const [first, last] = [await firstEntry(folder), await lastEntry(folder, ignore)];
  // A board of another workstation was left by a journal that this one has replaced.
  const witnessed = saved && (!last || last.workstation === saved.workstation) ? saved.seq : 0;
  const audit = await auditJournal(folder, { reaches: Math.max(reaches, witnessed), pace });
  if (!last && audit.findings.length === 0) throw new Error('its journal files hold no entry');
  return { ...audit, period: first && last && { from: first.at, to: last.at } };
}
