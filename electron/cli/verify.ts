import { describeFinding } from '../station/journal/audit.ts';
import { Checkpoints } from '../station/journal/checkpoints.ts';
import { journalFolder, listFiles } from '../station/journal/files.ts';
import { type Verification, verifyJournal } from '../station/journal/verify.ts';
import { causeOf, PlainError } from '../station/plain-error.ts';
import { printLine } from './print-line.ts';

/** A journal folder that was copied without its data folder is taken too. */
async function verifyFolder(dataDir: string): Promise<Verification> {
  try {
    const bare = (await listFiles(dataDir)).length > 0;
    return await (bare
      ? verifyJournal(dataDir, undefined)
      : verifyJournal(journalFolder(dataDir), new Checkpoints(dataDir)));
  } catch (error) {
    throw new PlainError(
      `There is no journal to verify in ${dataDir}: ${causeOf(error)}. Name the station's data folder, and check its rights.`,
    );
  }
}

/** Checks the hash chain. It takes no lock, so it works while the station runs. */
export async function verify({ dataDir }: { readonly dataDir: string }): Promise<number> {
  const { findings, last, period } = await verifyFolder(dataDir);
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
