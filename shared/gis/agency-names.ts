/** Whether the agency in an ALI record and the agency of a zone on the map are one. */
import { spellings, wordSet, wordsOf } from './words.ts';

/** ALI databases keep names in short fixed fields, so one this long may stop in mid-word. */
const MAY_BE_CUT_FROM = 20;

const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(ROYAL CANADIAN MOUNTED POLICE|GENDARMERIE ROYALE DU CANADA|GRC|R C M P)\b/, 'RCMP'],
  [/\b(ONTARIO PROVINCIAL POLICE|POLICE PROVINCIALE DE L ONTARIO|O P P)\b/, 'OPP'],
  [/\b(SURETE (DU )?QUEBEC|S Q)\b/, 'SQ'],
  [/\bROYAL NEWFOUNDLAND CONSTABULARY\b/, 'RNC'],
  [/\b(EMERGENCY (MEDICAL|HEALTH) SERVICES?|E M S)\b/, 'EMS'],
  [/\bP D\b/, 'PD'],
  [/\b(V )?F D\b/, 'FD'],
];

/** The words that say what an agency does. */
const TRADES = spellings(`
  POLICE/PD/POL/PS/CONSTABULARY
  FIRE/FD/VFD/INCENDIE/INCENDIES/INC/POMPIERS/SSI
  EMS/AMBULANCE/AMBULANCES/AMB/PARAMEDIC/PARAMEDICS/EHS`);

/** Words that tell no agency from another. County, Township and Regional do, so they are not here. */
const FILLER = wordSet(`
  THE OF AND DE DU DES LA LE LES L D ET CITY TOWN VILLE DEPARTMENT DEPT DEP SERVICE SERVICES SERV SVC SVCS
  VOLUNTEER VOL RESCUE BRIGADE DETACHMENT DET SECURITE EMERGENCY`);

const SHORT_FORMS = spellings(`
  N/NORTH/NORD S/SOUTH/SUD E/EAST/EST W/WEST/OUEST/O ST/SAINT STE/SAINTE MT/MOUNT/MONT FT/FORT PT/POINT
  COUNTY/CO/CTY/CNTY TOWNSHIP/TWP REGIONAL/REGIONALE/REGION/REG/REGL/RGNL DISTRICT/DIST STATION/STN/STA
  MUNICIPAL/MUNICIPALE/MUNICIPALITY/MUN HARBOUR/HARBOR/HBR RIVER/RIV/RVR LAKE/LK VALLEY/VLY ISLAND/ISL
  HEIGHTS/HTS CENTRE/CENTER/CTR MONTREAL/MTL`);

interface AgencyName {
  readonly words: readonly string[];
  readonly trades: readonly string[];
  /** The words that tell it from others of its trade. */
  readonly identity: readonly string[];
}

function fromWords(words: readonly string[]): AgencyName {
  const short = PHRASES.reduce((text, [phrase, form]) => text.replace(phrase, form), words.join(' '));
  const telling = short.split(' ').filter((word) => word && !FILLER.has(word));
  return {
    words,
    trades: telling.flatMap((word) => TRADES.get(word) ?? []),
    identity: telling.filter((word) => !TRADES.has(word)).map((word) => SHORT_FORMS.get(word) ?? word),
  };
}

function sameIdentity(a: AgencyName, b: AgencyName): boolean {
  const tradesDiffer =
    a.trades.length > 0 && b.trades.length > 0 && !a.trades.some((trade) => b.trades.includes(trade));
  if (tradesDiffer || a.identity.length === 0) return false;
  return a.identity.toSorted().join(' ') === b.identity.toSorted().join(' ');
}

/** `SPVM` for Service de police de la Ville de Montréal. Two letters would fit too many names. */
function isAcronym({ words: [acronym = '', ...rest] }: AgencyName, { words }: AgencyName): boolean {
  const initials = words.filter((word) => !/^(THE|OF|AND|DES?|DU|L[AE]?|LES|D|ET)$/.test(word));
  return rest.length === 0 && acronym.length > 2 && initials.map((word) => word[0]).join('') === acronym;
}

/** The last word of `cut` is completed from `whole`. A name whose identity was itself cut off proves nothing. */
function isCutFrom(cut: AgencyName, whole: AgencyName): boolean {
  const stub = cut.words.at(-1) ?? '';
  if (cut.words.join(' ').length < MAY_BE_CUT_FROM || /\d/.test(stub)) return false;
  return [...whole.words, ...FILLER, ...TRADES.keys()]
    .filter((word) => word.startsWith(stub) && !SHORT_FORMS.has(stub))
    .some((word) => sameIdentity(fromWords([...cut.words.slice(0, -1), word]), whole));
}

export function sameAgency(a: string, b: string): boolean {
  const [first, second] = [fromWords(wordsOf(a)), fromWords(wordsOf(b))];
  if (first.words.length === 0 || second.words.length === 0) return false;
  return (
    first.words.join(' ') === second.words.join(' ') ||
    sameIdentity(first, second) ||
    [isAcronym, isCutFrom].some((test) => test(first, second) || test(second, first))
  );
}
