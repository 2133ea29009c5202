/** Reads a Customer Record Information file, and judges it as a whole (sections 5.4, 5.5 and 6.1). */
import {
  fieldOf,
  HEADER,
  MAX_TRANSACTIONS,
  RECORD_LENGTH,
  type Span,
  TRAILER,
  zeroFilled,
} from './layout.ts';
import { ENDLESS_LINE, linesOf } from './lines.ts';

export interface Rejection {
  readonly kind: 'rejected';
  /** Section 6.7.1. It has none for a malformed record, so that one is from section 5.8.1. */
  readonly status:
    | 'No Header record'
    | 'No Trailer record'
    | 'Invalid Character'
    | 'File Out of Sequence'
    | 'Record Count Mismatch'
    | 'Invalid Format';
  readonly feedback?: string;
  /** Where and why, for a person. */
  readonly reason: string;
}

export interface Transactions {
  readonly kind: 'valid';
  readonly header: string;
  readonly count: number;
  /** From 0, in the order of the file. */
  at(index: number): string;
}

/** Section 5.4 allows codes 32 to 101 and forbids lower case, which starts at 97. */
const FORBIDDEN = /[^ -`]/u;
const BLANK = /^[ \t]*$/;
const TIME = /^\d\d:(0[1-9]|1[0-2]):(0[1-9]|[12]\d|3[01]):([01]\d|2[0-3]):[0-5]\d$/;

type Form = readonly [Span, RegExp, expected: string];

const TRAILER_FORMS: readonly Form[] = [
  [TRAILER.gap, /^ +$/, 'spaces'],
  [TRAILER.time, TIME, 'a time as YY:MM:DD:HH:MM'],
  [TRAILER.count, /^ *\d+ *$/, 'the number of transactions'],
  [TRAILER.filler, /^ +$/, 'spaces'],
];

function headerForms(company: string): readonly Form[] {
  return [
    [HEADER.company, new RegExp(company), `${company}, as in the file's name`],
    [HEADER.contactNumber, /^\d{3}-\d{3}-\d{4}$/, 'a number as NPA-NXX-LINE'],
    [HEADER.time, TIME, 'a time as YY:MM:DD:HH:MM'],
    ...[HEADER.status, HEADER.feedback, HEADER.filler].map((span): Form => [span, /^ +$/, 'spaces']),
  ];
}

function reject(status: Rejection['status'], reason: string): Rejection {
  return { kind: 'rejected', status, reason };
}

/** The two statuses that say what was received and what was expected. */
export function mismatch(
  status: Rejection['status'],
  [received, expected]: readonly [number, number],
  reason: string,
): Rejection {
  return { ...reject(status, reason), feedback: `${zeroFilled(received, 6)} ${zeroFilled(expected, 6)}` };
}

function nameOf(character: string): string {
  if (/[a-z]/.test(character)) return `lower case "${character}"`;
  if (/[\p{L}{-~]/u.test(character)) return `"${character}"`;
  if (character === '\ufffd') return 'an accent or other non-ASCII byte';
  return `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')}`;
}

function characterFault(record: string, line: number): Rejection | undefined {
  const found = FORBIDDEN.exec(record);
  if (!found) return undefined;
  const reason = `Line ${line}, column ${found.index + 1} has ${nameOf(found[0])}`;
  return reject('Invalid Character', reason);
}

function lengthFault({ length }: string, line: number): Rejection | undefined {
  if (length === RECORD_LENGTH) return undefined;
  const amount = length > ENDLESS_LINE ? `over ${ENDLESS_LINE}` : length;
  return reject('Invalid Format', `Line ${line} has ${amount} characters, not ${RECORD_LENGTH}`);
}

function formFault(record: string, line: number, forms: readonly Form[]): Rejection | undefined {
  const fault = forms.find(([span, form]) => !form.test(fieldOf(record, span)));
  return fault && reject('Invalid Format', `Line ${line}, column ${fault[0][0]} should have ${fault[2]}`);
}

function countFault(count: number, trailer: string): Rejection | undefined {
  const stated = Number(fieldOf(trailer, TRAILER.count));
  if (count !== stated) {
    const reason = `The trailer counts ${stated} transactions, and the file has ${count}`;
    return mismatch('Record Count Mismatch', [count, stated], reason);
  }
  return count === 0 ? reject('Invalid Format', 'The file has no transactions') : undefined;
}

/** `size` is in bytes. The records are kept outside the JavaScript heap, which a full file would strain. */
export function readCustomerFile(
  chunks: Iterable<Uint8Array>,
  size: number,
  company: string,
): Transactions | Rejection {
  const kept = Buffer.allocUnsafe(Math.min(size, (MAX_TRANSACTIONS + 2) * RECORD_LENGTH));
  let [header, trailer, line, lastLine] = ['', '', 0, 0];
  let misshapen: Rejection | undefined;
  for (const record of linesOf(chunks)) {
    line += 1;
    // Editors leave blank lines at the end. One is a fault only if a record follows it.
    if (BLANK.test(record) && record.length <= ENDLESS_LINE) continue;
    const forbidden = characterFault(record, line);
    if (forbidden) return forbidden;
    misshapen ??=
      line > lastLine + 1
        ? reject('Invalid Format', `Line ${lastLine + 1} is blank`)
        : lengthFault(record, line);
    if (misshapen && record.length > ENDLESS_LINE) return misshapen;
    if (!misshapen && line * RECORD_LENGTH <= kept.length)
      kept.write(record, (line - 1) * RECORD_LENGTH, 'latin1');
    header ||= record;
    trailer = record;
    lastLine = line;
  }
  if (!header.startsWith('H')) return reject('No Header record', 'The first record does not start with H');
  if (!trailer.startsWith('T'))
    return reject('No Trailer record', `The last record, line ${lastLine}, does not start with T`);
  const count = lastLine - 2;
  const at = (index: number): string =>
    kept.toString('latin1', (index + 1) * RECORD_LENGTH, (index + 2) * RECORD_LENGTH);
  return (
    misshapen ??
    formFault(header, 1, headerForms(company)) ??
    formFault(trailer, lastLine, TRAILER_FORMS) ??
    countFault(count, trailer) ?? { kind: 'valid', header, count, at }
  );
}
