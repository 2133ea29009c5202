/** Brings `rue de l’Église Ouest` and `DE L EGLISE RUE O` to one spelling, and keeps different streets apart. */
import { wordsOf } from '../words.ts';
import {
  DIRECTIONS,
  LEADING_TYPES,
  NAME_WORDS,
  ORDINAL,
  PARTICLES,
  PLAIN_TYPES,
  TYPES,
} from './street-words.ts';

export interface StreetName {
  /** Particles, name, type and direction. */
  readonly whole: string;
  /** Without the particles before the name, which databases often leave out. */
  readonly bare: string;
  /** Without the direction too. */
  readonly stem: string;
}

type Words = readonly string[];

const isParticle = (word: string | undefined): boolean => PARTICLES.has(word ?? '');

/** Splits off a final direction, unless it is the name itself, as in `Avenue N` and `chemin du Nord`. */
function takeDirection(words: Words): [Words, string] {
  const last = DIRECTIONS.get(words.at(-1) ?? '') ?? '';
  const before = DIRECTIONS.get(words.at(-2) ?? '') ?? '';
  const direction = /^[NS] [EW]$/.test(`${before} ${last}`) ? before + last : last;
  const rest = words.slice(0, direction === last ? -1 : -2);
  const isName =
    rest.length === 0 ||
    (rest.length === 1 && LEADING_TYPES.has(rest[0] ?? '')) ||
    rest.every((word, index) => isParticle(word) || (index === 0 && LEADING_TYPES.has(word)));
  return !direction || isName ? [words, ''] : [rest, direction];
}

/** Splits off the type, at whichever end it is, or at both in `rue Main Street`. */
function takeType(words: Words): [Words, string] {
  if (words.length < 2) return [words, ''];
  const first = LEADING_TYPES.has(words[0] ?? '') ? TYPES.get(words[0] ?? '') : undefined;
  const last = TYPES.get(words.at(-1) ?? '');
  if (!first) return last ? [words.slice(0, -1), last] : [words, ''];
  if (first === last && words.length > 2) return [words.slice(1, -1), first];
  const lastIsName =
    !last ||
    (!PLAIN_TYPES.has(last) &&
      (PLAIN_TYPES.has(first) || (words.slice(1, -1).some(isParticle) && isParticle(words[1]))));
  return lastIsName ? [words.slice(1), first] : [words.slice(0, -1), last];
}

/** Splits off the particles before the name, or after it in `ERABLES, DES`. */
function takeParticles(words: Words): [Words, string] {
  const [, name, trailing] = /^(.+) (DE LA|DE L|DES|DU|DE)$/.exec(words.join(' ')) ?? [];
  if (name && trailing) return [name.split(' '), trailing.replace(' ', '')];
  const start = words.findIndex((word, index) => !isParticle(word) || index === words.length - 1);
  return [words.slice(start), words.slice(0, Math.max(start, 0)).join('')];
}

function spell(word: string, index: number, words: Words): string {
  // `O BRIEN` and `NO NAME` start with no direction.
  const direction = /^[NS]?O$/.test(word) ? undefined : DIRECTIONS.get(word);
  if (direction && index === 0 && words.length > 1) return `${direction}.`;
  const spelling = ORDINAL.exec(word)?.[1] ?? NAME_WORDS.get(word) ?? TYPES.get(word) ?? word;
  return /^\d+$/.test(spelling) ? `#${spelling.replace(/^0+\B/, '')}` : spelling;
}

export function readStreetName(text: string): StreetName {
  const words = wordsOf(text);
  const [undirected, finalDirection] = takeDirection(words);
  const [untyped, type] = takeType(undirected);
  // An ALI puts a French type last, so `chemin du Lac Nord` may come as `DU LAC NORD CH`.
  const mayHideDirection = !finalDirection && /^(CH|CHEMIN|RUE|RANG|MONTEE|BOUL)$/.test(words.at(-1) ?? '');
  const [named, direction] = mayHideDirection ? takeDirection(untyped) : [untyped, finalDirection];
  const [name, particles] = takeParticles(named);
  // Spaces are dropped, for `MAC DONALD` and `LA SALLE`.
  const stem = `${name.map(spell).join('')}|${type}`;
  return { whole: `${particles}${stem}|${direction}`, bare: `${stem}|${direction}`, stem };
}

/** `City of St. John’s` and `SAINT JOHNS` give one key. */
export function communityKey(name: string): string {
  return wordsOf(name)
    .join(' ')
    .replace(/^(THE )?(CITY|TOWN|VILLAGE|VILLE|MUNICIPALITY|MUNICIPALITE) (OF|DE|D) /, '')
    .split(' ')
    .map(spell)
    .join('');
}

/** `142-1/2`, `142 1/2` and `142½` give one key, as do `012-A` and `12a`. */
export function numberKey(number: string): string {
  const parts = wordsOf(number.replace(/[¼½¾]/, ' $&')).join(' ');
  return (parts.match(/\d+|[^\d ]+/g) ?? []).join(' ').replace(/^0+(?=\d)/, '');
}
