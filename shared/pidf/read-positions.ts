/** The ways in which GML writes positions: `pos`, `posList`, and the older `coordinates` of RFC 4119. */
import type { LatLon } from '../geo/shape.ts';
import { attribute, child, children, type XmlElement } from '../xml/tree.ts';
import { decimal } from '../xml/values.ts';

export interface Position {
  readonly place: LatLon;
  readonly altitude?: number;
}

export interface Crs {
  readonly dimension: 2 | 3;
  readonly longitudeFirst?: true;
}

/** RFC 5491 allows only WGS 84, so that is what no name means. Any system but WGS 84 gives nothing. */
export function crsNamed(name: string | undefined): Crs | undefined {
  if (name === undefined) return { dimension: 2 };
  if (/[:/]CRS:?84$/i.test(`:${name}`)) return { dimension: 2, longitudeFirst: true };
  const code = /epsg/i.test(name) ? /[:/#](4326|4979)$/.exec(name)?.[1] : undefined;
  return code === undefined ? undefined : { dimension: code === '4979' ? 3 : 2 };
}

const SEXAGESIMAL = /^(\d{1,3}(?:\.\d+)?)(?::([0-5]?\d(?:\.\d+)?))?(?::([0-5]?\d(?:\.\d+)?))?([NSEW])$/i;

/** Decimal degrees, or `45:25:30N` with one of this axis's two letters, the positive one first. */
function degrees(text: string | undefined, letters: 'NS' | 'EW'): number | undefined {
  const [, whole, minutes = 0, seconds = 0, letter] = SEXAGESIMAL.exec(text ?? '') ?? [];
  if (!letter) return decimal(text);
  const sign = [1, -1][letters.indexOf(letter.toUpperCase())];
  return sign && sign * (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600);
}

/** In metres, above the highest aircraft and below the deepest mine. */
const GREATEST_ALTITUDE = 100_000;

/** Nothing, unless the words name a real place. 0, 0 is what a sender writes when it has none. */
export function positionOf(words: readonly string[], { longitudeFirst }: Crs): Position | undefined {
  const latitude = degrees(words[longitudeFirst ? 1 : 0], 'NS') ?? Number.NaN;
  const longitude = degrees(words[longitudeFirst ? 0 : 1], 'EW') ?? Number.NaN;
  const inRange = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  if (words.length > 3 || !inRange || (latitude === 0 && longitude === 0)) return undefined;
  const altitude = decimal(words[2]);
  const plausible = altitude !== undefined && Math.abs(altitude) <= GREATEST_ALTITUDE;
  return { place: { latitude, longitude }, altitude: plausible ? altitude : undefined };
}

/** A comma parts two numbers only where it cannot be a decimal comma: `45,5 73,5` stays two words, and no place. */
function wordsOf(text: string): string[] {
  const spaced = text.split(/\s+/);
  const decimalComma = spaced.some((word) => /^[+-]?\d+,\d+$/.test(word));
  return (decimalComma ? spaced : text.split(/[\s,]+/)).filter(Boolean);
}

/** Senders mislabel the dimension. A ring ends where it began, which tells how many numbers a corner has. */
function splitRing(list: XmlElement, crs: Crs): string[][] {
  const words = wordsOf(list.text);
  const stated =
    attribute(list, 'srsDimension') === '3' ? 3 : attribute(list, 'srsDimension') === '2' ? 2 : crs.dimension;
  const closes = (size: number): boolean =>
    words.length % size === 0 &&
    [0, 1].every((axis) => Number(words[axis]) === Number(words.at(axis - size)));
  const size = [stated, 2, 3].find(closes) ?? stated;
  if (words.length % size !== 0) return [];
  return Array.from({ length: words.length / size }, (_, index) =>
    words.slice(index * size, (index + 1) * size),
  );
}

export interface Written {
  readonly elements: readonly XmlElement[];
  /** The words of each position. */
  readonly tuples: readonly (readonly string[])[];
}

export function centreWritten(shape: XmlElement): Written {
  const elements = [...children(shape, 'pos'), ...children(shape, 'coordinates')];
  return { elements, tuples: elements.map(({ text }) => wordsOf(text)) };
}

export function ringWritten(ring: XmlElement | undefined, crs: Crs): Written {
  const list = child(ring, 'posList') ?? child(ring, 'coordinates');
  if (list) return { elements: [list], tuples: splitRing(list, crs) };
  const elements = children(ring, 'pos');
  return { elements, tuples: elements.map(({ text }) => wordsOf(text)) };
}
