import { at, type Interned } from './columns.ts';
import { readStreetName, type StreetName } from './street-name.ts';

export interface StreetRows {
  /** Spelt alike, particles and all. */
  readonly exact: readonly number[];
  /** Alike but that one of the two has no particles. */
  readonly loose: readonly number[];
}

/** The street of each row in a layer: its name and then its aliases. */
export class StreetColumn {
  readonly #names: Interned<readonly string[]>;
  readonly #stems: (readonly string[])[] = [];
  readonly #byWhole = new Map<string, number[]>();
  readonly #byBare = new Map<string, number[]>();

  constructor(names: Interned<readonly string[]>) {
    this.#names = names;
    names.values.forEach((texts, id) => {
      const readings = texts.filter(Boolean).map(readStreetName);
      this.#stems.push(readings.map(({ stem }) => stem));
      for (const { whole, bare } of readings) {
        file(this.#byWhole, whole, id);
        if (bare !== whole) file(this.#byBare, bare, id);
      }
    });
  }

  /** Empty for a road with no name. */
  nameOf(row: number): string {
    return this.#names.get(row)[0] ?? '';
  }

  stemsOf(row: number): readonly string[] {
    return at(this.#stems, at(this.#names.ids, row));
  }

  rowsOn({ whole, bare }: StreetName): StreetRows {
    const loose = bare === whole ? this.#byBare.get(bare) : this.#byWhole.get(bare);
    const rowsOf = (ids: number[] | undefined): number[] => (ids ? this.#names.rowsOf(ids) : []);
    return { exact: rowsOf(this.#byWhole.get(whole)), loose: rowsOf(loose) };
  }
}

function file(index: Map<string, number[]>, key: string, id: number): void {
  const ids = index.get(key);
  if (ids) ids.push(id);
  else index.set(key, [id]);
}
