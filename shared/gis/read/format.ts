/** Tells a file's format by its first bytes, since names lie. */
import { decodeText } from '../../text/decode.ts';
import { Refusal } from './refusal.ts';

export const TELLING_BYTES = 1024;

/** What a centre is likely to try, so that the notice can say what the file is. */
const OTHER_FORMATS: readonly (readonly [string, string])[] = [
  ['SQLite format 3', 'GeoPackage'],
  ['PMTiles', 'PMTiles'],
  ["\0\0'\n", '.shp ≠ .zip'],
  ['\x1f\x8b', 'gzip'],
  ['7z\xbc\xaf', '7z'],
  ['Rar!', 'RAR'],
  ['fgb', 'FlatGeobuf'],
  ['%PDF', 'PDF'],
];

export function formatOf(head: Uint8Array): 'zip' | 'json' {
  const raw = String.fromCharCode(...head);
  if (raw.startsWith('PK\x03\x04') || raw.startsWith('PK\x05\x06')) return 'zip';
  const other = OTHER_FORMATS.find(([magic]) => raw.startsWith(magic));
  if (other) throw new Refusal('unknown-format', other[1]);
  const text = decodeText(head).text.replace('\x1e', '').trim();
  if (text === '' && head.length < TELLING_BYTES) throw new Refusal('empty');
  if (/^([{[]|$)/.test(text)) return 'json';
  throw new Refusal('unknown-format', `${text.slice(0, 40).replace(/[^ -~]+/g, ' ')}…`);
}
