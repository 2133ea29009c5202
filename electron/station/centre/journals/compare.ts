/** Compares a local journal with the centre's copy, which shows what the chain alone cannot. */
import type { Entry } from '../../../../shared/journal/entry.ts';
import { type Hole, holeAt } from '../../../../shared/journal/pruning.ts';
import { readHoles } from '../../journal/holes.ts';
import { readEntries } from '../../journal/reader.ts';
import { type Reading, reachOf } from './copies.ts';
import { readLines } from './read-copy.ts';
import type { KnownCopy } from './resume.ts';

export type Comparison =
  /** `compared` entries were on both sides, `unsent` follow the copy's end, and only the centre has the `pruned`. */
  | { readonly kind: 'same'; readonly compared: number; readonly unsent: number; readonly pruned: number }
  /** `seq` is the first entry at which they part. */
  | { readonly kind: 'differs' | 'missing-here' | 'cut-off' | 'missing-there'; readonly seq: number };

const ignore = (): void => undefined;

async function* entriesOf(centre: Reading, { held }: KnownCopy): AsyncGenerator<Entry, undefined> {
  let last = 0;
  for await (const { entry } of held ? readLines(centre, held) : []) {
    if (!entry || entry.seq <= last) continue;
    last = entry.seq;
    yield entry;
  }
}

/** A hole keeps the hash of its last entry, which vouches for all before it. */
function contradicts(hole: Hole | undefined, { seq, hash }: Entry): boolean {
  return hole?.last === seq && hole.hash !== hash;
}

/** `copy` must have been listed first, so that a running station can only be ahead of it. */
export async function compareWithCopy(centre: Reading, copy: KnownCopy, folder: string): Promise<Comparison> {
  const holes = await readHoles(folder);
  const reach = Math.max(copy.held ? reachOf(copy.held.head) : 0, copy.holes.at(-1)?.last ?? 0);
  const theirs = entriesOf(centre, copy);
  let there = (await theirs.next()).value;
  let [compared, unsent, pruned, last] = [0, 0, 0, 0];
  for await (const here of readEntries(folder, 0, ignore, ignore)) {
    for (; there && there.seq < here.seq; there = (await theirs.next()).value) {
      const hole = holeAt(holes, there.seq);
      if (!hole || contradicts(hole, there))
        return { kind: hole ? 'differs' : 'missing-here', seq: there.seq };
      pruned++;
    }
    const { seq } = here;
    if (there?.seq === seq) {
      if (there.hash !== here.hash) return { kind: 'differs', seq };
      there = (await theirs.next()).value;
      compared++;
    } else if (seq > reach) unsent++;
    else if (!holeAt(copy.holes, seq)) return { kind: 'missing-there', seq };
    else if (contradicts(holeAt(copy.holes, seq), here)) return { kind: 'differs', seq };
    last = seq;
  }
  // The newest chunk says where the copy ends, but a workstation may add one that says less.
  return there || last < reach
    ? { kind: 'cut-off', seq: last + 1 }
    : { kind: 'same', compared, unsent, pruned };
}
