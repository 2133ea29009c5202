/** Storage for hundreds of thousands of features that gives the garbage collector nothing to walk. */

/** Reads an index that the caller got from the same table. */
export function at<T>(column: ArrayLike<T>, index: number): T {
  const value = column[index];
  if (value === undefined) throw new RangeError(`No row ${index} among ${column.length}`);
  return value;
}

export class NumberColumn {
  #values = new Float64Array(64);
  length = 0;

  push(value: number): void {
    if (this.length === this.#values.length) {
      const grown = new Float64Array(this.length * 2);
      grown.set(this.#values);
      this.#values = grown;
    }
    this.#values[this.length++] = value;
  }

  floats(): Float64Array {
    return this.#values.slice(0, this.length);
  }

  integers(): Uint32Array {
    return new Uint32Array(this.#values.subarray(0, this.length));
  }
}

/** A column in which each different value is kept once, and a row is four bytes. */
export class Interned<T> {
  readonly values: readonly T[];
  readonly ids: Uint32Array;

  constructor(values: readonly T[], ids: Uint32Array) {
    this.values = values;
    this.ids = ids;
  }

  get(row: number): T {
    return at(this.values, at(this.ids, row));
  }

  /** The rows that hold any of these values. A scan of half a million takes about a millisecond. */
  rowsOf(ids: readonly number[]): number[] {
    const wanted = new Uint8Array(this.values.length);
    for (const id of ids) wanted[id] = 1;
    const rows: number[] = [];
    for (let row = 0; row < this.ids.length; row++) if (wanted[this.ids[row] ?? 0]) rows.push(row);
    return rows;
  }
}

export class Interner<T> {
  readonly #known = new Map<string, number>();
  readonly #values: T[] = [];
  readonly #ids = new NumberColumn();

  push(value: T): void {
    const key = typeof value === 'string' ? value : JSON.stringify(value);
    let id = this.#known.get(key);
    if (id === undefined) {
      id = this.#values.push(value) - 1;
      this.#known.set(key, id);
    }
    this.#ids.push(id);
  }

  finish(): Interned<T> {
    return new Interned(this.#values, this.#ids.integers());
  }
}
