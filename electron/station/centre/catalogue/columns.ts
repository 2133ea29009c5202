/**
 * What a search compares of one day's rows, newest first. It is a few long arrays and one long text, so that millions
 * of rows give the garbage collector nothing to trace, and are read from the disk without being parsed.
 */
import { readFile, writeFile } from 'node:fs/promises';
import { promisify } from 'node:util';
import { deserialize, serialize } from 'node:v8';
import { gunzip, gzip } from 'node:zlib';
import { z } from 'zod';
import type { LatLon } from '../../../../shared/geo/shape.ts';
import { type Searchable, searchable } from '../../../../shared/review/matching.ts';
import { SearchIndex } from '../../../../shared/review/search-index.ts';
import type { Slices } from '../../slices.ts';
import type { DayFile, DayFiles, Line } from './day-files.ts';
import { type Listed, sourceOf } from './listing.ts';

/** Raise the number whenever the columns, `searchable` or the rules that tie sightings change. */
const EXTENSION = 'columns-1';

/** Each row's `digits`, `callIds`, `positions` and `words`. */
const TEXTS_A_ROW = 4;

// Each is copied, or it would keep the whole file in memory.
const floats = z.instanceof(Float64Array).transform((column) => column.slice());
const whole = z.instanceof(Uint32Array).transform((column) => column.slice());

const columnsSchema = z.object({
  /** The length of the day's file that they were made from. */
  bytes: z.number(),
  at: floats,
  kinds: whole,
  /** NaN where a row has none. */
  identity: floats,
  text: z.string(),
  /** Where each part of `text` begins, and then where the last ends. */
  textStarts: whole,
  /** Latitude and longitude by turns. */
  places: floats,
  placeStarts: whole,
  /** Another sighting of the same call. Following them leads back to the first. */
  twin: whole,
  lineStarts: whole,
  lineEnds: whole,
});

export type Columns = Readonly<z.infer<typeof columnsSchema>>;

/** Stands for one row after another, and unpacks only what a query asks of it. */
export class RowView implements Searchable {
  row = 0;
  readonly #columns: Columns;

  constructor(columns: Columns) {
    this.#columns = columns;
  }

  get at(): number {
    return this.#columns.at[this.row] ?? 0;
  }

  get kinds(): number {
    return this.#columns.kinds[this.row] ?? 0;
  }

  get digits(): string {
    return this.#text(0);
  }

  get callIds(): string {
    return this.#text(1);
  }

  get positions(): string {
    return this.#text(2);
  }

  get words(): string {
    return this.#text(3);
  }

  get places(): LatLon[] {
    const { places, placeStarts } = this.#columns;
    const found: LatLon[] = [];
    for (let at = placeStarts[this.row] ?? 0; at < (placeStarts[this.row + 1] ?? 0); at += 2)
      found.push({ latitude: places[at] ?? 0, longitude: places[at + 1] ?? 0 });
    return found;
  }

  #text(part: number): string {
    const { text, textStarts } = this.#columns;
    const at = this.row * TEXTS_A_ROW + part;
    return text.slice(textStarts[at], textStarts[at + 1]);
  }
}

/** Every sighting in this day of a row's call, from that row on. */
export function sightingsOf({ twin }: Columns, row: number): number[] {
  const rows = [row];
  for (let next = twin[row] ?? row; next !== row; next = twin[next] ?? row) rows.push(next);
  return rows;
}

function nameOf(source: string, key: string): string {
  return JSON.stringify([source, key]);
}

/** The sightings of each call, by the rules of a workstation's own search. */
export async function tie<Sighting extends { readonly listed: Listed }>(
  sightings: readonly Sighting[],
  slices: Slices,
): Promise<Sighting[][]> {
  const index = new SearchIndex();
  const named = new Map<string, Sighting>();
  for (const sighting of sightings) {
    if (slices.spent) await slices.next();
    const { listed } = sighting;
    index.put(sourceOf(listed), [listed.row]);
    named.set(nameOf(sourceOf(listed), listed.row.key), sighting);
  }
  const calls: Sighting[][] = [];
  for (const refs of index.find({})) {
    if (slices.spent) await slices.next();
    calls.push(refs.flatMap(({ journal, key }) => named.get(nameOf(journal, key)) ?? []));
  }
  return calls;
}

/** By revision, since a workstation that lists its history again goes through each call's earlier states. */
async function latestOf(lines: AsyncIterable<Line>): Promise<Line[]> {
  const latest = new Map<string, Line>();
  for await (const line of lines) {
    const { row } = line.listed;
    const name = nameOf(sourceOf(line.listed), row.key);
    if (row.revision >= (latest.get(name)?.listed.row.revision ?? 0)) latest.set(name, line);
  }
  return [...latest.values()];
}

async function build(files: DayFiles, file: DayFile, slices: Slices): Promise<Columns> {
  const latest = await latestOf(files.lines(file, slices));
  const lines = latest.toSorted((a, b) => b.listed.row.at - a.listed.row.at);
  const twins = new Map<Line, Line | undefined>();
  for (const call of await tie(latest, slices))
    for (const [index, line] of call.entries()) twins.set(line, call.at(index - 1));
  const rowOf = new Map<Line | undefined, number>(lines.map((line, row) => [line, row]));
  const [texts, textStarts]: [string[], number[]] = [[], [0]];
  const [places, placeStarts]: [number[], number[]] = [[], [0]];
  const kinds: number[] = [];
  for (const { listed } of lines) {
    if (slices.spent) await slices.next();
    const facts = searchable(listed.row);
    kinds.push(facts.kinds);
    for (const text of [facts.digits, facts.callIds, facts.positions, facts.words]) {
      texts.push(text);
      textStarts.push((textStarts.at(-1) ?? 0) + text.length);
    }
    for (const { latitude, longitude } of facts.places) places.push(latitude, longitude);
    placeStarts.push(places.length);
  }
  await slices.next();
  return {
    bytes: file.bytes,
    at: new Float64Array(lines.map(({ listed }) => listed.row.at)),
    kinds: new Uint32Array(kinds),
    identity: new Float64Array(lines.map(({ listed }) => listed.row.identity ?? Number.NaN)),
    // Text made from a row with an accent takes two bytes a character until it is decoded afresh.
    text: Buffer.from(texts.join('')).toString(),
    textStarts: new Uint32Array(textStarts),
    places: new Float64Array(places),
    placeStarts: new Uint32Array(placeStarts),
    twin: new Uint32Array(lines.map((line, row) => rowOf.get(twins.get(line)) ?? row)),
    lineStarts: new Uint32Array(lines.map(({ start }) => start)),
    lineEnds: new Uint32Array(lines.map(({ end }) => end)),
  };
}

/** Gzip's own checksum catches a file that is damaged or was left half written. */
async function load(path: string): Promise<Columns | undefined> {
  try {
    return columnsSchema.parse(
      deserialize(await promisify(gunzip)(await readFile(path), { chunkSize: 1 << 20 })),
    );
  } catch {
    return undefined;
  }
}

export async function columnsOf(files: DayFiles, file: DayFile, slices: Slices): Promise<Columns> {
  const path = files.pathOf(file, EXTENSION);
  const saved = await load(path);
  if (saved?.bytes === file.bytes) return saved;
  const columns = await build(files, file, slices);
  // A failure costs only the time to build them again.
  await writeFile(path, await promisify(gzip)(serialize(columns), { level: 1 }), { mode: 0o660 }).catch(
    () => undefined,
  );
  return columns;
}
