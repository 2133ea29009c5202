/**
 * Every journal's calls in memory, newest first, with one call's sightings by several workstations tied together.
 * A search is one pass over them all: any part of a number or a word must be found, which no sorted index gives.
 */
import { COPY_WINDOW } from '../calls/identity.ts';
import { matcherOf, type Searchable, searchable } from './matching.ts';
import type { SearchQuery } from './query.ts';
import type { CallRef, SummaryRow } from './summary.ts';

interface Sighting extends CallRef {
  readonly facts: Searchable;
  readonly identity?: number;
  readonly esrd?: string;
  readonly digests?: readonly number[];
  /** Names that it has in each journal that it was shared with, whatever their clocks and positions say. */
  readonly bonds?: readonly string[];
  /** Every sighting of this call, itself included. They share the one array. */
  call: Sighting[];
}

function shareAnItem(a: string, b: string): boolean {
  return a.split(' ').some((item) => item !== '' && b.includes(` ${item} `));
}

/**
 * The board's rules (`calls/identity.ts`), for two sightings on one shelf. The same number and answer time are one call
 * under one CallId, or with the same ESRD and position. With no answer time, only a copy that came at the same time is.
 */
function isSameCall(a: Sighting, b: Sighting): boolean {
  const [ours, theirs] = [a.facts, b.facts];
  if (a.identity === undefined) {
    const copied = a.digests?.some((digest) => b.digests?.includes(digest)) ?? false;
    return copied && Math.abs(ours.at - theirs.at) <= COPY_WINDOW;
  }
  const samePosition = ours.positions === theirs.positions || shareAnItem(ours.positions, theirs.positions);
  return shareAnItem(ours.callIds, theirs.callIds) || (a.esrd === b.esrd && samePosition);
}

/** Where a sighting is filed, and then where else another of the same call could be. A lookup has no other. */
function shelvesOf({ identity, digests, facts: { digits, at } }: Sighting): (number | string)[] {
  if (identity !== undefined) return [identity];
  const period = Math.floor(at / COPY_WINDOW);
  return digests ? [period, period - 1, period + 1].map((each) => `${digits} ${each}`) : [];
}

/** An answer time already ties a call that the ALI told each workstation of, so most rows have none. */
function bondsOf({ originKey, identity, rebids }: SummaryRow): string[] | undefined {
  const asked = identity === undefined ? rebids.map(({ id }) => id) : [];
  const bonds = [originKey, ...asked].filter((bond) => bond !== undefined);
  return bonds.length > 0 ? bonds : undefined;
}

/** What one workstation's board holds apart stays apart. */
function mayJoin(a: Sighting, b: Sighting): boolean {
  return a.call.every(({ journal }) => b.call.every((other) => other.journal !== journal));
}

function join(a: Sighting, b: Sighting): void {
  const call = [...a.call, ...b.call];
  for (const each of call) each.call = call;
}

/** Where it is filed. */
function placesOf(sighting: Sighting): (number | string)[] {
  return [...shelvesOf(sighting).slice(0, 1), ...(sighting.bonds ?? [])];
}

export class SearchIndex {
  readonly #journals = new Map<string, Map<string, Sighting>>();
  readonly #shelves = new Map<number | string, Sighting[]>();
  #newestFirst: Sighting[] = [];
  #tidy = true;

  countOf(journal: string): number {
    return this.#journals.get(journal)?.size ?? 0;
  }

  /** Adds rows, or replaces their earlier copies. */
  put(journal: string, rows: readonly SummaryRow[]): void {
    const known = this.#journals.get(journal) ?? new Map<string, Sighting>();
    this.#journals.set(journal, known);
    for (const row of rows) {
      const { key, identity, esrd } = row;
      const earlier = known.get(key);
      if (earlier) this.#remove(earlier);
      const digests = row.digests.length > 0 ? row.digests : undefined;
      const sighting: Sighting = {
        journal,
        key,
        facts: searchable(row),
        identity,
        esrd,
        digests,
        bonds: bondsOf(row),
        call: [],
      };
      this.#file(sighting);
      known.set(key, sighting);
      this.#newestFirst.push(sighting);
      this.#tidy = false;
    }
  }

  drop(journal: string): void {
    for (const sighting of this.#journals.get(journal)?.values() ?? []) this.#remove(sighting);
    this.#journals.delete(journal);
  }

  /** Newest first. Each call comes once, with all its sightings, if any one of them matches. */
  find(query: SearchQuery): (readonly CallRef[])[] {
    this.tidy();
    const matches = matcherOf(query);
    const found: Sighting[][] = [];
    const shared = new Set<Sighting[]>();
    for (const { facts, call } of this.#newestFirst) {
      if (!matches(facts)) continue;
      if (call.length > 1) {
        if (shared.has(call)) continue;
        shared.add(call);
      }
      found.push(call);
    }
    return found;
  }

  /** Sorts what was put. A search would do it, but is quicker when it has been done. */
  tidy(): void {
    if (this.#tidy) return;
    const present = this.#newestFirst.filter(({ call }) => call.length > 0);
    this.#newestFirst = present.sort((a, b) => b.facts.at - a.facts.at);
    this.#tidy = true;
  }

  #file(sighting: Sighting): void {
    sighting.call = [sighting];
    const apart = ({ facts }: Sighting): number => Math.abs(facts.at - sighting.facts.at);
    for (const other of this.#bondedTo(sighting)) if (mayJoin(other, sighting)) join(other, sighting);
    const [twin] = shelvesOf(sighting)
      .flatMap((shelf) => this.#shelves.get(shelf) ?? [])
      .filter((other) => isSameCall(sighting, other) && mayJoin(other, sighting))
      .sort((a, b) => apart(a) - apart(b));
    if (twin) join(twin, sighting);
    for (const shelf of placesOf(sighting))
      this.#shelves.set(shelf, (this.#shelves.get(shelf) ?? []).concat(sighting));
  }

  /** A key is unique only in its journal, so the number must agree too. */
  #bondedTo({ key, bonds = [], facts }: Sighting): Sighting[] {
    const origins = bonds.flatMap((bond) =>
      [...this.#journals.values()].flatMap((rows) => rows.get(bond) ?? []),
    );
    const filed = [key, ...bonds].flatMap((bond) => this.#shelves.get(bond) ?? []);
    return [...origins, ...filed].filter(
      (other) => other.call.length > 0 && other.facts.digits === facts.digits,
    );
  }

  #remove(sighting: Sighting): void {
    // A new array, since an export that is under way holds the old one.
    const others = sighting.call.filter((each) => each !== sighting);
    for (const other of others) other.call = others;
    sighting.call = [];
    this.#tidy = false;
    for (const shelf of placesOf(sighting)) {
      const left = this.#shelves.get(shelf)?.filter((each) => each !== sighting) ?? [];
      if (left.length > 0) this.#shelves.set(shelf, left);
      else this.#shelves.delete(shelf);
    }
  }
}
