/** Answers `read-history`. The reader yields after each chunk, so the links are served all the while. */
import { type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { Board } from '../../../shared/calls/board.ts';
import type { FoundRef } from '../../../shared/centre/catalogue.ts';
import type { Entry, Raw } from '../../../shared/journal/entry.ts';
import type { Hole } from '../../../shared/journal/pruning.ts';
import {
  type History,
  type PackedStep,
  packStep,
  type Scene,
  type Step,
} from '../../../shared/review/history.ts';
import type { CallRef } from '../../../shared/review/summary.ts';
import { Tracer } from '../../../shared/review/tracer.ts';
import { decodeXml } from '../../../shared/text/decode.ts';
import type { FoldStart } from '../journal/checkpoints.ts';
import { readHoles } from '../journal/holes.ts';
import { beganInTraining } from '../journal/mode.ts';
import { readEntries } from '../journal/reader.ts';
import type { ReviewContext } from './desk.ts';

export interface HistoryLimits {
  /** Entries read from the call's first. */
  readonly entries: number;
  readonly steps: number;
  /** In characters: of one message, of all messages, and of all the call's states. */
  readonly message: number;
  readonly messages: number;
  readonly scenes: number;
}

/** Over a week of two ALIs' heartbeats, and a call with over a hundred rebids. A real message is under 5,000 characters. */
export const LIMITS: HistoryLimits = {
  entries: 300_000,
  steps: 2000,
  message: 64_000,
  messages: 2_000_000,
  scenes: 4_000_000,
};

const ignore = (): void => undefined;

function textOf(raw: Raw): string {
  return 'text' in raw ? raw.text : decodeXml(Buffer.from(raw.base64, 'base64')).text;
}

/** Whether the chain runs from `last` to `entry` through days that were pruned. */
function bridges(holes: readonly Hole[], last: Entry | undefined, entry: Entry): boolean {
  return holes.some(({ prev, hash }) => prev === last?.hash && hash === entry.prev);
}

/** Messages are cut first, so that a flood of large ones cannot push the decisions out. */
class Steps {
  readonly list: PackedStep[] = [];
  readonly #limits: HistoryLimits;
  #scene: Scene | undefined;
  #messages = 0;
  #scenes = 0;

  constructor(limits: HistoryLimits) {
    this.#limits = limits;
  }

  /** False when there is no room for it. */
  add(step: Step): boolean {
    const { steps, message, messages, scenes } = this.#limits;
    const packed = packStep({ ...step, raw: undefined }, this.#scene);
    this.#scene = step.scene;
    this.#scenes += JSON.stringify(packed).length;
    if (this.list.length > 0 && (this.list.length >= steps || this.#scenes > scenes)) return false;
    const room = Math.min(message, messages - this.#messages);
    const raw = step.raw && { ...step.raw, text: step.raw.text.slice(0, room) };
    this.#messages += raw?.text.length ?? 0;
    this.list.push({ ...packed, raw });
    return true;
  }
}

/** A key is the ID of the entry that opened the call, which ends in that entry's number. */
function firstSeqOf(key: string): number {
  return Number(/#(\d{1,15})$/.exec(key)?.[1] ?? 0);
}

/** A board from before a call opened, and the entries that follow it. */
export interface Stretch {
  readonly board: Board;
  readonly entries: AsyncIterable<Entry>;
  holes(): Promise<readonly Hole[]>;
}

/** Nothing, when the stretch holds no such call. */
export async function traceEntries(
  stretch: Stretch,
  { journal, key }: CallRef,
  limits = LIMITS,
): Promise<Omit<History, 'mode'> | undefined> {
  const first = firstSeqOf(key);
  const tracer = new Tracer(key, stretch.board, textOf);
  const steps = new Steps(limits);
  let last: Entry | undefined;
  let holes: readonly Hole[] | undefined;
  let [cut, breaks] = [false, 0];
  for await (const entry of stretch.entries) {
    if (tracer.isOverBy(entry) || (entry.seq > first && steps.list.length === 0)) break;
    const step = tracer.take(entry);
    cut = entry.seq - first >= limits.entries || (step !== undefined && !steps.add(step));
    if (cut) break;
    if (entry.seq > first && entry.prev !== last?.hash) {
      holes ??= await stretch.holes();
      if (!bridges(holes, last, entry)) breaks++;
    }
    last = entry;
  }
  if (!last || steps.list.length === 0) return undefined;
  const through = { seq: last.seq, hash: last.hash };
  return { journal, steps: steps.list, through, cut, breaks };
}

export function traceHistory(
  folder: string,
  { seq, board }: FoldStart,
  ref: CallRef,
  limits = LIMITS,
): Promise<Omit<History, 'mode'> | undefined> {
  const entries = readEntries(folder, seq + 1, ignore, ignore);
  return traceEntries({ board, entries, holes: () => readHoles(folder) }, ref, limits);
}

async function readShelf({ shelf, mode }: ReviewContext, { journal, key }: CallRef): Promise<Reply<History>> {
  const [folder, checkpoints] = [shelf.folderOf(journal), shelf.checkpointsOf(journal)];
  if (!folder || !checkpoints) return refuse('no-history');
  const history = await shelf.folds.take(async () =>
    traceHistory(folder, await checkpoints.startFor(firstSeqOf(key) - 1), { journal, key }),
  );
  if (!history) return refuse('no-history');
  // A live station may have been pointed at a training folder.
  return { ok: true, value: { ...history, mode: (await beganInTraining(folder)) ? 'training' : mode } };
}

/** An imported copy may be older than the centre's, so it never stands in for a call that was found there. */
export async function readHistory(context: ReviewContext, ref: FoundRef): Promise<Reply> {
  const { shelf, centre, note, askCentre } = context;
  const { journal, key, member, revision } = ref;
  await shelf.loaded;
  const shelved = member === undefined ? shelf.folderOf(journal) !== undefined : journal === shelf.own;
  const askable = centre !== undefined && (member !== undefined || !shelved);
  if (!shelved && !askable) return refuse('no-history');
  // This also flushes the call's latest entries, so that the files hold them.
  await note({ kind: 'view', subject: `${journal} ${key}` });
  const here = shelved ? await readShelf(context, ref) : undefined;
  return here && (here.ok || !askable)
    ? here
    : askCentre({ type: 'read-history', journal, key, member, revision });
}
