/** What a plain NENA ALIBody says of the kind of line (NENA 04-005 figure 8, with the codes of NENA 02-010). */
import type { AliRecord } from '../ali/record.ts';
import { clip } from '../xml/field-reader.ts';
import { attribute, child } from '../xml/tree.ts';
import type { Body } from './read-location.ts';

export type Service = Pick<AliRecord, 'classOfService' | 'classCode' | 'typeOfService' | 'typeCode'>;

/** `mobile` is wireless with no word on the phase. */
export type LineKind = 'fixed' | 'mobile' | 'phase-1' | 'phase-2';

/** The first that matches counts, so a sign of a tower outweighs every other. */
const KINDS: readonly (readonly [LineKind, code: RegExp, text: RegExp])[] = [
  ['phase-1', /^[GI]$/, /^WPH1|\bPHASE\s*(1|I)\b/i],
  ['phase-2', /^H$/, /^WPH2|\bPHASE\s*(2|II)\b/i],
  ['mobile', /^8$/, /^(WL|WRL|WIRELESS|CEL|MOB)/i],
  ['fixed', /^[0-79AC-FJKV]$/, /^(RES|BUS|BSN|PBX|CTX|CNTX|CENTREX|COI|PAY|VOIP)/i],
];

export function readService({ fields, nena }: Body): Service {
  const read = (name: string): [text?: string, code?: string] => {
    const text = fields.text(nena, 'CallInfo', name);
    const given = attribute(child(nena, 'CallInfo', name), 'code');
    // Some ALIs put the code where its words belong.
    const code = given ? clip(given) : text?.length === 1 ? text : undefined;
    return [text ?? code, code?.toUpperCase()];
  };
  const [classOfService, classCode] = read('ClassOfService');
  const [typeOfService, typeCode] = read('TypeOfService');
  return { classOfService, classCode, typeOfService, typeCode };
}

export function lineKind({ classOfService = '', classCode = '' }: Service): LineKind | undefined {
  return KINDS.find(([, code, text]) => code.test(classCode) || text.test(classOfService))?.[0];
}
