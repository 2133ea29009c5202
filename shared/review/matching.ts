/** What a search compares, and how. */
import { tenDigits } from '../ali/telephone.ts';
import { plainPosition } from '../calls/identity.ts';
import { movementBetween } from '../geo/movement.ts';
import type { LatLon } from '../geo/shape.ts';
import { wordsOf } from '../gis/words.ts';
import type { SearchQuery } from './query.ts';
import { CALL_KINDS, type CallFacts, type CallKind } from './summary.ts';

/** A few digits of a number would be found by chance in many a long CallId. */
const SHORTEST_PART_OF_CALL_ID = 8;

/** A degree of the mean sphere, and how far a distance on that sphere can be from one on WGS 84. */
const DEGREE = 111_195;
const SPHERE_ERROR = 0.006;
const RADIAN = Math.PI / 180;

/** A call made ready to be compared. A million are held at once, so lists are packed as text, each item between spaces. */
export interface Searchable {
  readonly at: number;
  readonly kinds: number;
  readonly digits: string;
  readonly callIds: string;
  readonly positions: string;
  readonly words: string;
  readonly places: readonly LatLon[];
}

type Test = (call: Searchable) => boolean;

function packed(items: readonly (string | undefined)[]): string {
  return ['', ...items, ''].join(' ');
}

function bitsOf(kinds: readonly CallKind[]): number {
  return kinds.reduce((bits, kind) => bits | (1 << CALL_KINDS.indexOf(kind)), 0);
}

export function searchable(call: CallFacts): Searchable {
  const text = [call.name, call.address, call.towerAddress, ...(call.aliases ?? [])].join(' ');
  // O'BRIEN is also typed OBRIEN.
  const runTogether = /['’-]/.test(text) ? (text.match(/\S+['’-]\S+/g) ?? []) : [];
  return {
    at: call.at,
    kinds: bitsOf(call.kinds),
    digits: call.number?.replace(/\D/g, '') ?? '',
    callIds: packed(call.callIds).toUpperCase(),
    positions: packed(call.positions.map(plainPosition)),
    words: packed([...wordsOf(text), ...runTogether.map((word) => wordsOf(word).join(''))]),
    places: call.places,
  };
}

/** The digits that `typed` may stand for, when it is a number or a part of one. A country code is no part. */
function digitsMeant(typed: string): string[] {
  const whole = tenDigits(typed);
  if (whole) return [whole];
  if (/\p{L}/u.test(typed)) return [];
  const digits = typed.replace(/\D/g, '');
  return /^(\+\s*1\D*|1\D+)\d/.test(typed) ? [digits, digits.slice(1)] : [digits];
}

function textTest(text: string): Test | undefined {
  const typed = text.normalize('NFKC').trim();
  const words = wordsOf(typed);
  if (words.length === 0) return undefined;
  const numbers = digitsMeant(typed);
  const id = typed.length < SHORTEST_PART_OF_CALL_ID ? packed([typed.toUpperCase()]) : typed.toUpperCase();
  const wordTests = words.map((word): Test => {
    if (/\D/.test(word)) return (call) => call.words.includes(word);
    const [whole, start] = [packed([word]), ` ${word}`];
    if (numbers.length > 0) return (call) => call.words.includes(whole);
    return (call) => call.words.includes(start) || call.digits.includes(word);
  });
  return (call) =>
    numbers.some((digits) => call.digits.includes(digits)) ||
    wordTests.every((test) => test(call)) ||
    call.callIds.includes(id);
}

function degreesBetween(a: LatLon, b: LatLon): number {
  const half = (degrees: number): number => Math.sin((degrees * RADIAN) / 2) ** 2;
  const across = Math.cos(a.latitude * RADIAN) * Math.cos(b.latitude * RADIAN);
  const chord = half(a.latitude - b.latitude) + across * half(a.longitude - b.longitude);
  return (2 * Math.asin(Math.min(1, Math.sqrt(chord)))) / RADIAN;
}

/** The sphere settles all but the places near the edge, which get the slower geodesic that the screen shows. */
function nearTest(near: NonNullable<SearchQuery['near']>): Test {
  const inner = (near.metres / DEGREE) * (1 - SPHERE_ERROR);
  const outer = (near.metres / DEGREE) * (1 + SPHERE_ERROR);
  function isNear(place: LatLon): boolean {
    if (Math.abs(place.latitude - near.latitude) > outer) return false;
    const degrees = degreesBetween(near, place);
    return degrees <= inner || (degrees <= outer && movementBetween(near, place).metres <= near.metres);
  }
  return ({ places }) => places.some(isNear);
}

export function matcherOf({ text, position, from, to, kinds, near }: SearchQuery): Test {
  const bits = bitsOf(kinds ?? []);
  const seat = position?.trim() ? packed([plainPosition(position.trim())]) : undefined;
  const cheapestFirst: (Test | undefined)[] = [
    from === undefined ? undefined : ({ at }) => at >= from,
    to === undefined ? undefined : ({ at }) => at < to,
    bits === 0 ? undefined : (call) => (call.kinds & bits) !== 0,
    seat === undefined ? undefined : ({ positions }) => positions.includes(seat),
    near && nearTest(near),
    textTest(text ?? ''),
  ];
  const tests = cheapestFirst.filter((test) => test !== undefined);
  return (call) => tests.every((test) => test(call));
}
