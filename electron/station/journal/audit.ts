/** Checks the whole chain of a journal folder. It changes nothing, and may run while the station writes. */

import type { Entry, Stamp } from '../../../shared/journal/entry.ts';
import { type Hole, holeAt } from '../../../shared/journal/pruning.ts';
import { listFiles } from './files.ts';
import { readHoles } from './holes.ts';
import { NO_HASH } from './line.ts';
import { type BadLine, readJournal, type UnreadableFile } from './reader.ts';
import { describeBadLine } from './set-aside.ts';

/** A journal that is damaged throughout must not fill the memory with findings. */
export const MAX_FINDINGS = 20;

/** `seq` is the first entry that a finding touches. */
export type Finding = { readonly seq: number } & (
  | { readonly kind: 'changed'; readonly line: BadLine }
  /** The entry is sound in itself, but is not the one that the next was chained to. */
  | { readonly kind: 'replaced' }
  | { readonly kind: 'removed'; readonly through: number }
  /** The entry comes after a later one, or comes twice. */
  | { readonly kind: 'reordered' }
  /** The station's own `gap` entry accounts for these, and the chain holds across them. */
  | { readonly kind: 'never-stored'; readonly through: number }
  | ({ readonly kind: 'unreadable-file' } & UnreadableFile)
);

type ChainEnd = Pick<Stamp, 'seq' | 'hash'>;

export interface AuditOptions {
  /** The entry that the first one to check follows. Without it, the journal must begin at 1. */
  readonly after?: ChainEnd;
  /** An entry known to have been written. The chain alone cannot show that its end was cut off. */
  readonly reaches?: number;
  /** Awaited after each line, with the bytes read since the last call. It may slow the audit, or end it by throwing. */
  readonly pace?: (bytes: number) => Promise<void> | undefined;
}

export interface Audit {
  /** In the order of `seq`, and empty when the chain is whole. */
  readonly findings: readonly Finding[];
  readonly last: ChainEnd;
}

class Chain {
  readonly findings: Finding[] = [];
  last: ChainEnd;
  /** Each bad line since `last` stands for one entry. */
  #badLines = 0;
  /** An unreadable file since `last` stands for any number of them. */
  #blind = false;
  #lastMisplaced = Number.NaN;

  constructor(after: ChainEnd) {
    this.last = after;
  }

  get #expected(): number {
    return this.last.seq + this.#badLines + 1;
  }

  bad(line: BadLine): void {
    this.#note({ kind: 'changed', seq: this.#expected, line });
    this.#badLines++;
  }

  unreadable(fault: UnreadableFile): void {
    this.#note({ kind: 'unreadable-file', seq: fault.file.firstSeq, ...fault });
    this.#blind = true;
  }

  follow(entry: Entry): void {
    if (entry.seq <= this.last.seq) {
      this.#misplaced(entry.seq);
      return;
    }
    const chained = entry.prev === this.last.hash;
    if (entry.type === 'gap' && chained)
      this.#note({ kind: 'never-stored', seq: entry.first, through: entry.seq - 1 });
    else if (entry.seq > this.last.seq + 1) this.reach(entry.seq - 1);
    else if (!chained) this.#note({ kind: 'replaced', seq: Math.max(1, this.last.seq) });
    this.last = { seq: entry.seq, hash: entry.hash };
    this.#badLines = 0;
    this.#blind = false;
  }

  /** Steps over the journalled holes below `next`, the entry that comes next. The chain must hold at each edge. */
  cross(holes: readonly Hole[], next: Pick<Stamp, 'seq' | 'prev'>): void {
    for (const hole of holes) {
      if (hole.last <= this.last.seq || hole.first >= next.seq) continue;
      if (hole.first > this.last.seq + 1) this.reach(hole.first - 1);
      else if (hole.first === this.last.seq + 1 && hole.prev !== this.last.hash)
        this.#note({ kind: 'replaced', seq: Math.max(1, this.last.seq) });
      // An entry within a hole is one that is about to be deleted.
      this.last =
        hole.last < next.seq ? { seq: hole.last, hash: hole.hash } : { seq: next.seq - 1, hash: next.prev };
      this.#badLines = 0;
      this.#blind = false;
    }
  }

  reach(through: number): void {
    if (!this.#blind && through >= this.#expected)
      this.#note({ kind: 'removed', seq: this.#expected, through });
  }

  /** An entry that turns up late was moved, and not removed. */
  #misplaced(seq: number): void {
    const index = this.findings.findIndex(
      (each) => each.kind === 'removed' && each.seq <= seq && seq <= each.through,
    );
    const [hole] = index < 0 ? [] : this.findings.splice(index, 1);
    if (hole?.kind === 'removed') {
      if (hole.seq < seq) this.#note({ ...hole, through: seq - 1 });
      if (seq < hole.through) this.#note({ ...hole, seq: seq + 1 });
    }
    // A block that was moved or copied is one finding.
    if (seq !== this.#lastMisplaced + 1) this.#note({ kind: 'reordered', seq });
    this.#lastMisplaced = seq;
  }

  #note(finding: Finding): void {
    this.findings.push(finding);
    this.findings.sort((a, b) => a.seq - b.seq).splice(MAX_FINDINGS);
  }
}

/** Its first finding names the first entry changed, removed or reordered. It rejects if the folder cannot be listed. */
export async function auditJournal(folder: string, options: AuditOptions = {}): Promise<Audit> {
  const { after = { seq: 0, hash: NO_HASH }, reaches = 0, pace } = options;
  const chain = new Chain(after);
  const newest = (await listFiles(folder)).at(-1)?.firstSeq ?? 0;
  let offset = 0;
  // Read once the files are listed, so that it covers whatever was gone by then. A whole journal never needs it.
  let holes: readonly Hole[] | undefined;
  async function cross(next: Pick<Stamp, 'seq' | 'prev'>): Promise<void> {
    holes ??= await readHoles(folder);
    chain.cross(holes, next);
  }
  for await (const line of readJournal(folder, after.seq && after.seq + 1, (fault) => {
    chain.unreadable(fault);
    // It may have been pruned just now.
    holes = undefined;
  })) {
    if (line.kind === 'entry' && line.entry.seq > chain.last.seq + 1) await cross(line.entry);
    if (line.kind === 'entry') chain.follow(line.entry);
    // The newest file's torn end may be a line that is being written now.
    else if (line.fault !== 'torn' || line.file.firstSeq < newest) chain.bad(line);
    await pace?.(Math.max(0, line.offset - offset));
    offset = line.offset;
  }
  if (reaches > chain.last.seq) await cross({ seq: reaches + 1, prev: NO_HASH });
  chain.reach(reaches);
  const stands = (finding: Finding): boolean =>
    finding.kind !== 'unreadable-file' || !holeAt(holes ?? [], finding.seq);
  return { findings: chain.findings.filter(stands), last: chain.last };
}

export function describeFinding(finding: Finding): string {
  switch (finding.kind) {
    case 'changed':
      return describeBadLine(finding.line);
    case 'replaced':
      return `Entry ${finding.seq} is not the one that the next entry follows`;
    case 'removed':
      return finding.seq === finding.through
        ? `Entry ${finding.seq} is missing from the journal`
        : `Entries ${finding.seq} to ${finding.through} are missing from the journal`;
    case 'reordered':
      return `Entry ${finding.seq} is out of order, or repeated`;
    case 'never-stored':
      return `Entries ${finding.seq} to ${finding.through} were never stored, because the disk failed for too long`;
    case 'unreadable-file':
      return `${finding.file.name} cannot be read: ${finding.cause}`;
  }
}
