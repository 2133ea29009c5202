/** Applies one company's transactions to the database: add, delete and unlock, with the waiting file (section 5.6). */
import type { Transactions } from './customer-file.ts';
import type { Note } from './database.ts';
import { type ErrorCode, faultsOf } from './error-codes.ts';
import { fieldOf, numberOf, TRANSACTION } from './layout.ts';

const LAST_SEQUENCE = 99_999;

interface Sent {
  readonly company: string;
  readonly record: string;
}

type Released = Extract<Note, { type: 'released' }>;

/** What the database holds for a number, if anything. */
type Row = string | undefined;

function isLockedAgainst(row: Row, record: string): boolean {
  return row?.[0] === 'A' && fieldOf(row, TRANSACTION.lsp) !== fieldOf(record, TRANSACTION.lsp);
}

function apply(row: Row, record: string): { readonly row: Row; readonly fault?: Released['fault'] } {
  if (record[0] === 'A') return { row: record };
  if (row === undefined) return { row, fault: '201' };
  if (row.slice(1) !== record.slice(1)) return { row, fault: '202' };
  return { row: record[0] === 'U' ? record : undefined };
}

export class Posting {
  /** The codes of each transaction that is sent back, by its index in the file. */
  readonly faults = new Map<number, readonly ErrorCode[]>();
  readonly #company: string;
  readonly #next = new Map<string, number>();
  /** By number, oldest first. */
  readonly #waiting = new Map<string, Sent[]>();
  #released: Released[] = [];

  constructor(company: string, notes: readonly Note[]) {
    this.#company = company;
    for (const note of notes) {
      if (note.type === 'next') this.#next.set(note.company, note.sequence);
      else if (note.type === 'waiting') this.#wait(note);
      else this.#released.push(note);
    }
  }

  /** Section 5.2. */
  get expectedSequence(): number {
    return this.#next.get(this.#company) ?? 1;
  }

  /** Merges the transactions into the rows, and gives the new rows. Both sets of rows are in order of number. */
  *merge(rows: Iterator<string, undefined>, file: Transactions, onEach: () => void): Generator<string> {
    let ahead = rows.next().value;
    for (const { number, indexes } of this.#byNumber(file)) {
      let row: Row;
      for (; ahead !== undefined && numberOf(ahead) <= number; ahead = rows.next().value) {
        if (numberOf(ahead) === number) row = ahead;
        else yield ahead;
      }
      for (const index of indexes) {
        row = this.#post(row, file.at(index), index);
        onEach();
      }
      if (row !== undefined) yield row;
    }
    for (; ahead !== undefined; ahead = rows.next().value) yield ahead;
    this.#next.set(this.#company, (this.expectedSequence % LAST_SEQUENCE) + 1);
  }

  /** This company's records that have left the waiting file. Any beyond `room` are kept for its next file. */
  takeReleased(room: number): { record: string; codes: ErrorCode[] }[] {
    const taken = new Set(this.#released.filter(({ company }) => company === this.#company).slice(0, room));
    this.#released = this.#released.filter((each) => !taken.has(each));
    return Array.from(taken, ({ record, fault }) => ({ record, codes: fault ? ['302', fault] : ['302'] }));
  }

  notes(): Note[] {
    return [
      ...Array.from(this.#next, ([company, sequence]): Note => ({ type: 'next', company, sequence })),
      ...[...this.#waiting.values()].flat().map((sent): Note => ({ type: 'waiting', ...sent })),
      ...this.#released,
    ];
  }

  /** Numbers do not affect each other, so a stable sort gives the same result as the file's own order (section 5.7). */
  *#byNumber(file: Transactions): Generator<{ number: string; indexes: number[] }> {
    const sound: { readonly index: number; readonly key: number }[] = [];
    for (let index = 0; index < file.count; index++) {
      const record = file.at(index);
      const faults = faultsOf(record);
      if (faults.length > 0) this.faults.set(index, faults);
      else sound.push({ index, key: Number(numberOf(record)) });
    }
    sound.sort((a, b) => a.key - b.key);
    let indexes: number[] = [];
    for (const [place, { index, key }] of sound.entries()) {
      indexes.push(index);
      if (sound[place + 1]?.key === key) continue;
      yield { number: numberOf(file.at(index)), indexes };
      indexes = [];
    }
  }

  #post(before: Row, record: string, index: number): Row {
    if (isLockedAgainst(before, record)) {
      this.faults.set(index, ['301']);
      this.#wait({ company: this.#company, record });
      return before;
    }
    const { row, fault } = apply(before, record);
    if (fault) this.faults.set(index, [fault]);
    return fault || record[0] === 'A' ? row : this.#release(row, numberOf(record));
  }

  #wait({ company, record }: Sent): void {
    const queue = this.#waiting.get(numberOf(record));
    if (queue) queue.push({ company, record });
    else this.#waiting.set(numberOf(record), [{ company, record }]);
  }

  /** Each step takes the oldest that is free to go, since one that goes may lock the number or unlock it again. */
  #release(freed: Row, number: string): Row {
    const queue = this.#waiting.get(number) ?? [];
    let row = freed;
    for (;;) {
      const sent = queue.find(({ record }) => !isLockedAgainst(row, record));
      if (!sent) return row;
      queue.splice(queue.indexOf(sent), 1);
      const outcome = apply(row, sent.record);
      this.#released.push({ type: 'released', ...sent, fault: outcome.fault });
      row = outcome.row;
    }
  }
}
