/**
 * The mark of a simulated record. It ends the StatusMessage, which is for display to the call-taker (BID-0013
 * table 10) and which only an ALI writes. So nothing that a customer is called can make a real record simulated.
 */
import type { AliRecord } from './record.ts';

const STATUS_MARK = '*** SIMULATED CALL - DO NOT DISPATCH ***';

/** For a display or a CAD system that shows no StatusMessage. It proves nothing by itself. */
const NAME_MARK = '*SIMULATED*';

/** BID-0013 table 12. */
const MAX_NAME_LENGTH = 75;

export function markedName(name: string | null | undefined): string {
  return [...`${NAME_MARK} ${name ?? ''}`].slice(0, MAX_NAME_LENGTH).join('').trim();
}

/** The record as it goes on the wire. */
export function withMark(record: AliRecord): AliRecord {
  const { status, customerName } = record;
  return {
    ...record,
    status: { ...status, message: `${status.message ?? ''} ${STATUS_MARK}`.trim() },
    customerName: markedName(customerName),
  };
}

/** Turns the mark into `simulated`, so that the screen can say it in its own language. */
export function readMark(record: AliRecord): AliRecord {
  const { status, customerName } = record;
  if (!status.message?.endsWith(STATUS_MARK)) return record;
  const name = customerName?.startsWith(NAME_MARK) ? customerName.slice(NAME_MARK.length) : customerName;
  return {
    ...record,
    simulated: true,
    status: { ...status, message: status.message.slice(0, -STATUS_MARK.length).trim() || undefined },
    customerName: name?.trim() || undefined,
  };
}
