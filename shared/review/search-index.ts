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
      const sighting: Sighting = { journal, key, facts: searchable(row), identity, esrd, digests, call: [] };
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
    const shelves = shelvesOf(sighting);
    const apart = ({ facts }: Sighting): number => Math.abs(facts.at - sighting.facts.at);
    const [twin] = shelves
      .flatMap((shelf) => this.#shelves.get(shelf) ?? [])
      // What one workstation's board holds apart stays apart.
      .filter((other) => isSameCall(sighting, other))
      .filter(({ call }) => call.every(({ journal }) => journal !== sighting.journal))
      .sort((a, b) => apart(a) - apart(b));
    twin?.call.push(sighting);
    sighting.call = twin?.call ?? [sighting];
    const [own] = shelves;
    if (own !== undefined) this.#shelves.set(own, (this.#shelves.get(own) ?? []).concat(sighting));
  }

  #remove(sighting: Sighting): void {
    // A new array, since an export that is under way holds the old one.
    const others = sighting.call.filter((each) => each !== sighting);
    for (const other of others) other.call = others;
    sighting.call = [];
    this.#tidy = false;
    const [own] = shelvesOf(sighting);
    if (own === undefined) return;
    const left = this.#shelves.get(own)?.filter((each) => each !== sighting) ?? [];
    if (left.length > 0) this.#shelves.set(own, left);
    else this.#shelves.delete(own);
  }
}
