/** The kind of line in words, from Bell's class of service or from NENA's codes for class and type (NENA 02-010). */
import type { AliRecord } from '../../shared/ali/record.ts';
import type { Say } from './catalogue.ts';
import { classWords } from './meanings.ts';
import { line } from './quantities.ts';

const CLASSES = [
  '1',
  '2',
  '3',
  '4',
  '5',
  '6',
  '7',
  '8',
  '9',
  '0',
  'A',
  'B',
  'C',
  'D',
  'E',
  'F',
  'G',
  'H',
  'I',
  'J',
  'K',
  'V',
] as const;
const TYPES = ['0', '1', '2', '3', '4', '5', '6', '7', '8', '9'] as const;

export function typeWords(say: Say, { typeOfService, typeCode }: AliRecord): string | undefined {
  const known = TYPES.find((code) => code === typeCode);
  return known && typeOfService
    ? say('class.known', { words: say(`serviceType.${known}`), code: typeOfService })
    : typeOfService;
}

/** Type 0 is an ordinary line, which needs no remark. */
export function serviceWords(say: Say, record: AliRecord): string | undefined {
  const { classOfService: code, classCode, typeCode } = record;
  const known = CLASSES.find((each) => each === classCode);
  const kind =
    code && (known ? say('class.known', { words: say(`class.nena.${known}`), code }) : classWords(say, code));
  return line(kind, typeCode === '0' ? undefined : typeWords(say, record)) || undefined;
}
