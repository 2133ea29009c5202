/**
 * CSV (RFC 4180) that Excel opens by double click.
 *
 * Excel takes the separator and the decimal mark from the computer's region, and reads UTF-8 only after a BOM, which
 * it ignores once a `sep=` line follows. So no one file suits both languages, and each has its own dialect.
 */
import type { Language } from '../bridge/vocabulary.ts';
import { type Cell, type ColumnType, cellsOf, type Table, type Writer } from './table.ts';

const DIALECTS = {
  en: { separator: ',', decimalMark: '.' },
  fr: { separator: ';', decimalMark: ',' },
} as const satisfies Record<Language, object>;

/**
 * The start of a formula, at the start of the text or after either separator: a file opened in the other language's
 * Excel is cut at the wrong one, whatever the quotes say. Some East Asian editions take the full-width signs too.
 */
const FORMULA = /(^|[,;])(?=[\s"]*[=+\-@＝＋－＠])/g;

const MONTH =
  '(?:jan|f[eé][bv]|ma[riy]|a[pv]r|ju[inl]|aug|ao[uû]|sep|oct|nov|d[eé]c)(?:[uv]?(?:ary|ier)?|r(?:uary|ier)?|ch|s|il|[enyt]|l(?:let)?|ust|t?[eo]m?b(?:er|re))';

/** The only words that a spreadsheet accepts in a number, a date, a time or a truth value. */
const VALUE_WORD = new RegExp(`^(?:${MONTH}|e|h|[ap]m?|true|false|vrai|faux)$`, 'i');

function looksLikeValue(text: string): boolean {
  return (text.match(/\p{L}+/gu) ?? []).every((word) => VALUE_WORD.test(word));
}

/** An apostrophe keeps a cell as text. `="0012"` would hide the mark, but is itself a formula. */
function inertText(received: string, type: ColumnType): string {
  // A line break would start a row, and a tab a cell, in a program that misses the quotes.
  const text = received.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ').toWellFormed();
  if (text === '') return text;
  const atRisk = /^['#]/.test(text) || looksLikeValue(text) || (type === 'identifier' && /^\d/.test(text));
  return (atRisk ? `'${text}` : text).replace(FORMULA, "$1'");
}

function field(value: Cell, type: ColumnType, decimalMark: string): string {
  if (typeof value === 'number') return String(value).replace('.', decimalMark);
  if (typeof value !== 'string') return String(value ?? '');
  const text = inertText(value, type);
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** `2026-06-04 15:04:05` on this computer's clock, which Excel reads as a date in any region. */
function localTime(instant: string): string {
  const date = new Date(instant);
  if (Number.isNaN(date.getTime())) return '';
  const shifted = new Date(date.getTime() - date.getTimezoneOffset() * 60_000);
  return shifted.toISOString().slice(0, 19).replace('T', ' ');
}

export function csvWriter<Row>(table: Table<Row>, language: Language): Writer<Row> {
  const { separator, decimalMark } = DIALECTS[language];
  const line = (fields: string[]): string => `${fields.join(separator)}\r\n`;
  return {
    head: `\ufeff${line(['localTime', ...Object.keys(table.columns)])}`,
    row: (row) =>
      line([
        localTime(table.timeOf(row)),
        ...cellsOf(table, row).map(([, value, type]) => field(value, type, decimalMark)),
      ]),
    tail: '',
  };
}
