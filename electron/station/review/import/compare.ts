/** What a staged file would add to the copy already held, or where the two part ways. */
import type { Entry, Mode } from '../../../../shared/journal/entry.ts';
import { isWellShaped } from '../../../../shared/journal/entry-shape.ts';
import type { ImportRefusal } from '../../../../shared/review/journals.ts';
import type { JournalFile } from '../../journal/files.ts';
import { modeNamedBy } from '../../journal/mode.ts';
import { entryAt, readFileLines } from '../../journal/reader.ts';
import type { Pace } from './stage.ts';

export class Refused extends Error {
  readonly refusal: ImportRefusal;

  constructor(refusal: ImportRefusal) {
    super(refusal.kind);
    this.refusal = refusal;
  }
}

type Link = Pick<Entry, 'seq' | 'prev' | 'hash'>;

export interface Contents {
  /** By number, in the order of the file. */
  readonly links: ReadonlyMap<number, Link>;
  /** Leaving aside a torn end, which may be a line that was being written. */
  readonly badLines: number;
  readonly modes: ReadonlySet<Mode>;
  readonly workstation?: string;
}

export const NO_CONTENTS: Contents = { links: new Map(), badLines: 0, modes: new Set() };

export async function readContents(file: JournalFile, pace: Pace): Promise<Contents> {
  const links = new Map<number, Link>();
  const modes = new Set<Mode>();
  let [badLines, offset, last] = [0, 0, file.firstSeq - 1];
  let workstation: string | undefined;
  for await (const line of readFileLines(file)) {
    await pace(line.offset - offset);
    offset = line.offset;
    if (line.kind === 'bad') {
      if (line.fault !== 'torn') badLines++;
      continue;
    }
    const { entry } = line;
    if (!isWellShaped(entry)) throw new Refused({ kind: 'malformed', seq: last + 1 });
    const mode = modeNamedBy(entry);
    if (mode) modes.add(mode);
    if (!links.has(entry.seq)) links.set(entry.seq, { seq: entry.seq, prev: entry.prev, hash: entry.hash });
    last = entry.seq;
    workstation = entry.workstation;
  }
  return { links, badLines, modes, workstation };
}

/** The entries that `offered` adds to the held file of the same name. An older copy, which only ends sooner, adds none. */
export function additions(offered: Contents, held: Contents): Link[] {
  const added = [...offered.links.values()].filter(({ seq }) => !held.links.has(seq));
  const end = [...offered.links.keys()].reduce((a, b) => Math.max(a, b), 0);
  const onlyOlder = added.length === 0 && offered.badLines <= held.badLines;
  for (const { seq, hash } of held.links.values()) {
    const theirs = offered.links.get(seq);
    if (theirs ? theirs.hash !== hash : seq < end || !onlyOlder)
      throw new Refused({ kind: 'contradicts', seq });
  }
  return added;
}

/** Two histories can part at the end of a file, so additions must also fit the held entries on either side. */
export async function checkFit(added: readonly Link[], heldFolder: string): Promise<void> {
  const [first, last] = [added[0], added.at(-1)];
  if (!first || !last) return;
  const before = await entryAt(heldFolder, first.seq - 1);
  if ((before && before.hash !== first.prev) || (await entryAt(heldFolder, first.seq)))
    throw new Refused({ kind: 'contradicts', seq: first.seq });
  const after = await entryAt(heldFolder, last.seq + 1);
  if ((after && after.prev !== last.hash) || (await entryAt(heldFolder, last.seq)))
    throw new Refused({ kind: 'contradicts', seq: last.seq });
}
