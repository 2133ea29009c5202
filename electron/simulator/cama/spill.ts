/** What a PBX sends on a CAMA trunk: KP 911 ST, then KP, an information digit, seven digits and ST (section 6, figure 2). */
import { PlainError } from '../../station/plain-error.ts';
import { endsField, SIGNALS, type Signal } from './signals.ts';

export type Spill =
  { readonly kind: 'identified'; readonly line: string } | { readonly kind: 'identification-failure' };

/** A signal, and words that let a person find it: `character 4`, `1.250 s`. */
export interface Placed {
  readonly signal: Signal;
  readonly place: string;
}

interface Field {
  readonly digits: readonly Placed[];
  readonly end: Placed;
  readonly rest: readonly Placed[];
}

const LINE_DIGITS = 7;
const PRIMED = ['ST', 'STP', 'ST2P', 'ST3P'];
/** A signal, a run of separators, or else the word or character that is neither. */
const TOKEN = /(KP|ST(?:[23]?P|['’′″]+)?|\d)|[\s\p{Pd}\p{Cf}+,.;:()"“”]+|(\p{L}+|.)/gisu;

function refuse({ place }: Placed, problem: string): never {
  throw new PlainError(`At ${place} of the spill: ${problem}.`);
}

function named(word: string): Signal | undefined {
  const primes = word.replaceAll('″', "''").match(/['’′]/g);
  const name = primes ? PRIMED[primes.length] : word.toUpperCase();
  return SIGNALS.find((signal) => signal === name);
}

/** Takes any letter case, and any or no punctuation between signals. */
export function typedSignals(text: string): Placed[] {
  return [...text.matchAll(TOKEN)].flatMap(({ 1: word, 2: stray, index }) => {
    if (word === undefined && stray === undefined) return [];
    const place = `character ${index + 1}`;
    const signal = named(word ?? '');
    if (signal) return [{ signal, place }];
    throw new PlainError(
      `At ${place} of the spill: "${word ?? stray}" is not KP, ST or a digit. A spill reads like KP 911 ST KP 0 5550142 ST.`,
    );
  });
}

function textOf(digits: readonly Placed[]): string {
  return digits.map(({ signal }) => signal).join('');
}

function readField([start, ...after]: readonly Placed[], name: string): Field {
  if (!start)
    throw new PlainError(`The spill ends before ${name}. It should read like KP 911 ST KP 0 5550142 ST.`);
  if (start.signal !== 'KP') refuse(start, `${name} must start with KP, not ${start.signal}`);
  const length = after.findIndex(({ signal }) => signal === 'KP' || endsField(signal));
  const end = after[length];
  if (!end) refuse(after.at(-1) ?? start, `it ends with no ST after ${name}`);
  if (end.signal === 'KP') refuse(end, `${name} must end with ST before the next KP`);
  return { digits: after.slice(0, length), end, rest: after.slice(length + 1) };
}

function readAni({ digits: [information, ...digits], end }: Field): Spill {
  if (!information) refuse(end, 'the information digit is missing');
  if (information.signal !== '0' && information.signal !== '2')
    refuse(
      information,
      `the information digit is ${information.signal}, and must be 0 (identified) or 2 (identification failure)`,
    );
  // Table 2 promises a number only after 0. Whatever follows 2 is not the caller's.
  if (information.signal === '2') return { kind: 'identification-failure' };
  const line = textOf(digits);
  if (line.length !== LINE_DIGITS)
    refuse(
      digits[0] ?? end,
      `the calling number must have ${LINE_DIGITS} digits, with no area code, and has ${line.length}`,
    );
  if (/^[01]/.test(line)) refuse(digits[0] ?? end, `the calling number ${line} cannot start with 0 or 1`);
  return { kind: 'identified', line };
}

export function readSpill(signals: readonly Placed[]): Spill {
  const called = readField(signals, 'the called number');
  const number = textOf(called.digits);
  if (number !== '911')
    refuse(
      called.digits[0] ?? called.end,
      `the called number is ${number || 'missing'}, and the tandem gives reorder tone to all but 911 (section 4.3)`,
    );
  const ani = readField(called.rest, 'the ANI');
  const [extra] = ani.rest;
  if (extra) refuse(extra, `${extra.signal} follows the last ST`);
  return readAni(ani);
}
