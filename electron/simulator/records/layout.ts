/** The fixed-width records of Bell's Customer Record Information files (9-1-1 PERS interface, section 5.8). */

export const RECORD_LENGTH = 363;

/** The trailer counts in six digits. */
export const MAX_TRANSACTIONS = 999_999;

/** Counted from 1, as the tables do. */
export type Span = readonly [start: number, length: number];

export const HEADER = {
  type: [1, 1],
  company: [2, 2],
  contactName: [4, 15],
  contactNumber: [19, 12],
  time: [31, 14],
  status: [45, 21],
  feedback: [66, 13],
  filler: [79, 285],
} as const satisfies Record<string, Span>;

export const TRANSACTION = {
  code: [1, 1],
  /** NPA, NXX and LINE. */
  number: [2, 10],
  account: [12, 3],
  serviceClass: [15, 3],
  postalCode: [18, 6],
  municipalityCode: [24, 3],
  /** Pilot NPA, NXX and LINE. */
  pilotNumber: [27, 10],
  classOfService: [37, 5],
  systemSource: [42, 1],
  language: [43, 1],
  name: [44, 75],
  civicNumber: [119, 6],
  civicSuffix: [125, 4],
  streetName: [129, 75],
  streetDirection: [204, 2],
  streetSuffix: [206, 2],
  locationType: [208, 15],
  locationNumber: [223, 6],
  information: [229, 60],
  municipality: [289, 35],
  extendedMunicipality: [324, 28],
  province: [352, 2],
  lsp: [354, 5],
  dataLsp: [359, 5],
} as const satisfies Record<string, Span>;

export const TRAILER = {
  type: [1, 1],
  gap: [2, 29],
  time: [31, 14],
  count: [45, 6],
  filler: [51, 313],
} as const satisfies Record<string, Span>;

/** With its padding. */
export function fieldOf(record: string, [start, length]: Span): string {
  return record.slice(start - 1, start - 1 + length);
}

export function withField(record: string, [start, length]: Span, value: string): string {
  return (
    record.slice(0, start - 1) + value.padEnd(length).slice(0, length) + record.slice(start - 1 + length)
  );
}

/** A record that is blank but for these fields. */
export function recordOf(...fields: readonly (readonly [Span, string])[]): string {
  return fields.reduce((record, [span, value]) => withField(record, span, value), ' '.repeat(RECORD_LENGTH));
}

export function numberOf(record: string): string {
  return fieldOf(record, TRANSACTION.number);
}

export function zeroFilled(value: number, digits: number): string {
  return String(Math.min(value, 10 ** digits - 1)).padStart(digits, '0');
}
