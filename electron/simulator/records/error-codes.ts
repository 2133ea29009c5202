/** Why a transaction is sent back. Bell does not publish its codes (section 6.6), so these are ours. */
import { fieldOf, TRANSACTION } from './layout.ts';

export const ERROR_CODES = {
  '101': 'the transaction code is not A, D or U',
  '102': 'the telephone number is not ten digits',
  '103': 'the client account ID is not numeric',
  '104': 'the postal code does not start with a letter',
  '105': 'the pilot number is not ten digits',
  '106': 'the system source is not a letter',
  '107': 'the language indicator is not F, A or E',
  '108': 'the civic number is not numeric',
  '109': 'the civic number suffix is not a dash and up to three characters',
  '110': 'the street name is blank',
  '111': 'the street direction is unknown',
  '112': 'the service municipality is blank',
  '113': 'the extended municipality name is not alphabetic',
  '114': 'the province is not two letters',
  '115': 'the LSP identifier is blank',
  '201': 'there is no record to delete or unlock',
  '202': 'the delete or unlock differs from the record that is held',
  '301': 'posted to the waiting file, since another LSP holds the number',
  '302': 'taken out of the waiting file',
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** Section 6.6. */
const MAX_CODES = 3;

/** Section 5.8.2. A field that nothing depends on may be blank. */
const FORMS: readonly (readonly [ErrorCode, keyof typeof TRANSACTION, RegExp])[] = [
  ['101', 'code', /[ADU]/],
  ['102', 'number', /^\d+$/],
  ['103', 'account', /^ *\d* *$/],
  ['104', 'postalCode', /^([A-Z]| +$)/],
  ['105', 'pilotNumber', /^(\d+| +)$/],
  ['106', 'systemSource', /[A-Z ]/],
  ['107', 'language', /[FAE]/],
  ['108', 'civicNumber', /^ *\d* *$/],
  ['109', 'civicSuffix', /^(-.*\S| +$)/],
  ['110', 'streetName', /\S/],
  ['111', 'streetDirection', /^([NS][EWO]|[NSEWO ] | [NSEWO])$/],
  ['112', 'municipality', /\S/],
  ['113', 'extendedMunicipality', /^\D+$/],
  ['114', 'province', /[A-Z]{2}| {2}/],
  ['115', 'lsp', /\S/],
];

/** The first three faults in a transaction's own fields. */
export function faultsOf(record: string): ErrorCode[] {
  return FORMS.filter(([, field, form]) => !form.test(fieldOf(record, TRANSACTION[field])))
    .slice(0, MAX_CODES)
    .map(([code]) => code);
}
