/** Customer Record Information files. Built by length and in order, so that they check the source's start columns. */
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

const TIME = '26:06:04:09:30';

const FIELDS = {
  code: [1, 'A'],
  number: [10, '9025550120'],
  account: [3, '001'],
  serviceClass: [3, 'RES'],
  postalCode: [6, 'H0H0H0'],
  municipalityCode: [3, 'EX1'],
  pilot: [10, '9025550100'],
  classOfService: [5, '1FR'],
  source: [1, 'S'],
  language: [1, 'E'],
  name: [75, "O'SAMPLE & <SONS>"],
  civic: [6, '000142'],
  civicSuffix: [4, '-1/2'],
  street: [75, 'INVENTED'],
  direction: [2, 'NO'],
  streetSuffix: [2, 'ST'],
  locationType: [15, 'APT'],
  locationNumber: [6, '0012'],
  information: [60, 'SIDE DOOR'],
  municipality: [35, 'EXAMPLEVILLE'],
  extended: [28, 'UPPER EXAMPLEVILLE'],
  province: [2, 'PE'],
  lsp: [5, 'PRTEL'],
  dataLsp: [5, 'PRDAT'],
};
const ENTRIES = Object.entries(FIELDS);

export const transaction = (values = {}) =>
  ENTRIES.map(([name, [length, usual]]) => (values[name] ?? usual).padEnd(length)).join('');

export const header = (company = 'PT') =>
  `H${company}${'PAT SAMPLE'.padEnd(15)}902-555-0198${TIME}`.padEnd(363);

export const trailer = (count) => `${'T'.padEnd(30)}${TIME}${String(count).padStart(6, '0')}`.padEnd(363);

export const customerFile = (records, company = 'PT') =>
  [header(company), ...records, trailer(records.length)].join('\r');

/** Gives the file's path. `content` is its transactions, or else all of its text or bytes. */
export function writeCustomerFile(folder, name, content) {
  const path = join(folder, name);
  writeFileSync(path, Array.isArray(content) ? customerFile(content, name.slice(0, 2)) : content);
  return path;
}
