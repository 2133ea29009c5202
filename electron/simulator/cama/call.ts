/** The 9-1-1 call that a spill makes. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import { bareRecord } from '../calls.ts';
import type { AliDatabase } from '../network.ts';
import type { Spill } from './spill.ts';

/** In place of a number, the tandem sends NPA-911 and a code for the trunk's office (BID-0013 table 11). */
const NO_EXCHANGE = '911';
const OFFICE_CODE = '0123';

/** A spill has no area code: the tandem knows it from the trunk. */
export function recordFor(spill: Spill, npa: string, database: AliDatabase): AliRecord {
  const line = spill.kind === 'identified' ? spill.line : NO_EXCHANGE + OFFICE_CODE;
  return line.startsWith(NO_EXCHANGE) ? bareRecord('ANIFailure911', npa + line) : database.lookUp(npa + line);
}

export function answered(record: AliRecord, wall: number, position: string | undefined): AliRecord {
  const callId = `02${record.callbackNumber}${String(wall).slice(-8)}`;
  return { ...record, callId, position, answeredAt: new Date(wall).toISOString() };
}
