/** Follows one call or lookup through a journal, with the fold that drew the live screen. */
import type { Board } from '../calls/board.ts';
import { findCall } from '../calls/call.ts';
import { applyEntry, isRoutine } from '../calls/fold.ts';
import { rebidAvailability } from '../calls/rebid.ts';
import type { Entry, EntryOf, Raw } from '../journal/entry.ts';
import { HOUR } from '../time.ts';
import { decodeReferences } from '../xml/tree.ts';
import { effectsOf, happeningOf, queriesOf } from './happenings.ts';
import { type Happening, isCall, type Scene, type Step } from './history.ts';

/** For as long as a call is under Recent calls, someone may yet report an error in its record. */
const REPORTABLE_FOR = 12 * HOUR;

const MESSAGE_ID = /\sID\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/i;
const ANSWERED_ID = /\sinResponseTo\s*=\s*(?:"([^"<]*)"|'([^'<]*)')/i;

function idIn(text: string, attribute: RegExp): string | undefined {
  const [, double, single] = attribute.exec(text) ?? [];
  const id = double ?? single;
  return id && decodeReferences(id).trim();
}

function sceneOn(board: Board, key: string): Scene | undefined {
  const call = findCall(board, key);
  if (call) return { subject: call, onScreen: board.onScreen === key, rebid: rebidAvailability(board, call) };
  const lookup = board.lookups.find((each) => each.key === key);
  return lookup && { subject: lookup, onScreen: false };
}

function sameScene(a: Scene, b: Scene): boolean {
  return (
    a.subject === b.subject &&
    a.onScreen === b.onScreen &&
    JSON.stringify(a.rebid) === JSON.stringify(b.rebid)
  );
}

export class Tracer {
  readonly #key: string;
  readonly #textOf: (raw: Raw) => string;
  /** Messages of this call that await our Ok. An ID is unique only on its connection. */
  readonly #owed = new Set<string>();
  #board: Board;
  #last: Step | undefined;
  #left = false;

  /** `board` must be from before the entry that opened the call. */
  constructor(key: string, board: Board, textOf: (raw: Raw) => string) {
    this.#key = key;
    this.#board = board;
    this.#textOf = textOf;
  }

  /** True once no entry from this one on can concern the call. */
  isOverBy({ tick }: Entry): boolean {
    const last = this.#last;
    return !!last && (this.#left || !isCall(last.scene.subject)) && tick - last.tick > REPORTABLE_FOR;
  }

  /** Takes every entry in order, and gives a step for each that concerns the call. */
  take(entry: Entry): Step | undefined {
    const was = this.#last?.scene;
    if (isRoutine(entry)) {
      const happening = was && 'raw' in entry ? this.#transport(entry, was) : undefined;
      return was && happening && this.#step(entry, was, happening);
    }
    const before = this.#board;
    if (!this.#left) this.#board = applyEntry(before, entry);
    const found = sceneOn(this.#board, this.#key);
    const scene = found && !(was && sameScene(was, found)) ? found : was;
    if (!scene) return undefined;
    this.#left = !found;
    if (this.#left && entry.type !== 'discrepancy') return undefined;
    const happening = happeningOf(entry, {
      before,
      after: this.#board,
      was: was?.subject,
      now: scene.subject,
    });
    return happening || scene !== was ? this.#step(entry, scene, happening) : undefined;
  }

  /** Requests and Oks mean nothing to the board, so only their IDs tie them to a call (BID-0013 section 7.3.5). */
  #transport(entry: EntryOf<'sent' | 'received'>, { subject }: Scene): Happening | undefined {
    const text = this.#textOf(entry.raw);
    const answered = idIn(text, ANSWERED_ID);
    const isOurs = (id: string | undefined): boolean => queriesOf(subject).some((query) => query.id === id);
    if (entry.type === 'received') return isOurs(answered) ? { kind: 'ok-received' } : undefined;
    if (answered === undefined) return isOurs(idIn(text, MESSAGE_ID)) ? { kind: 'request' } : undefined;
    return this.#owed.delete(`${entry.connection} ${answered}`) ? { kind: 'ok-sent' } : undefined;
  }

  #step(entry: Entry, scene: Scene, happening: Happening | undefined): Step {
    const { seq, hash, at, tick } = entry;
    const own = happening && entry;
    const text = own && 'raw' in own ? this.#textOf(own.raw) : undefined;
    if (text && own?.type === 'received' && own.news)
      this.#owed.add(`${own.connection} ${idIn(text, MESSAGE_ID)}`);
    this.#last = {
      seq,
      hash,
      at,
      tick,
      happening,
      effects: effectsOf(this.#last?.scene, scene, happening),
      by: own?.type !== 'review' && own?.type !== 'asked' && own && 'by' in own ? own.by : undefined,
      via: own && 'connection' in own ? { peer: own.peer, connection: own.connection } : undefined,
      raw: text === undefined ? undefined : { text, length: text.length },
      scene,
    };
    return this.#last;
  }
}
