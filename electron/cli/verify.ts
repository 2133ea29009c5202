import { describeFinding } from '../station/journal/audit.ts';
import { Checkpoints } from '../station/journal/checkpoints.ts';
import { journalFolder, listFiles } from '../station/journal/files.ts';
import { type Verification, verifyJournal } from '../station/journal/verify.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import type { CopyOptions } from './centre-copies.ts';
import { printLine } from './print-line.ts';

/** A journal folder that was copied without its data folder is taken too. */
async function verifyFolder(dataDir: string): Promise<Verification & { readonly folder: string }> {
  try {
    const bare = (await listFiles(dataDir)).length > 0;
    const folder = bare ? dataDir : journalFolder(dataDir);
    return { folder, ...(await verifyJournal(folder, bare ? undefined : new Checkpoints(dataDir))) };
  } catch (error) {
    throw new PlainError(
      `There is no journal to verify in ${dataDir}: ${causeOf(error)}. Name the station's data folder, and check its rights.`,
    );
  }
}

export type VerifyOptions =
  { readonly dataDir: string; readonly centre?: undefined } | (CopyOptions & { readonly centre: true });

/** Checks the hash chain. It takes no lock, so it works while the station runs. */
export async function verify(options: VerifyOptions): Promise<number> {
  const verification = await verifyFolder(options.dataDir);
  const status = await printVerdict(verification);
  if (!options.centre) return status;
  const { verifyAtCentre } = await import('./verify-centre.ts');
  return Math.max(status, await verifyAtCentre(options, verification.folder));
}

/** Gives the exit code. */
export async function printVerdict({ findings, last, period }: Verification): Promise<number> {
  const [first] = findings;
  if (!first) {
    await printLine(`The chain is whole up to entry ${last.seq}.`);
    // A journal is outside text, and a terminal obeys control characters.
    await printLine(`Period: ${period?.from} to ${period?.to}`.replace(/\p{Cc}/gu, ' '));
    await printLine(`Last hash: ${last.hash}`);
    return 0;
  }
  await printLine(`The chain is broken at entry ${first.seq}.`);
  for (const finding of findings) {
    const words = describeFinding(finding);
    await printLine(finding.kind === 'changed' ? `Entry ${finding.seq} was changed. ${words}.` : `${words}.`);
  }
  return 1;
}
