/**
 * A NENA answer need not say that its call is wireless: the key comes back only when a query fails (NENA 04-005
 * section 3.2.3.4), and a Refresh may bring the location alone. What is known of the call then says whose address it is.
 */
import type { Board } from './board.ts';
import type { Call, Report } from './call.ts';
import { findLocate } from './locating.ts';
import { findAnnounced, findLocated, mayAnswer, telling } from './pairing.ts';
import { findRebidCall } from './queries.ts';

function callFor(board: Board, report: Report): Call | undefined {
  const { answers, record } = report;
  if (answers === undefined) return findAnnounced(board, report) ?? findLocated(board, report);
  const call = findLocate(board, answers)?.call ?? findRebidCall(board, answers);
  return call?.phone && !mayAnswer(call.phone, record) ? undefined : call;
}

/** One sign is enough, because the worst mistake is to take a tower's address for the caller's. */
function hasSignOfWireless({ esrd, reports }: Call): boolean {
  return (
    telling(esrd) !== undefined ||
    reports.some(({ record, via }) => via !== 'handover' && record.service === 'wireless')
  );
}

/** The report, with its address as a tower's if its call is wireless. Its digest stays, so that copies still fold. */
export function withKnownService(board: Board, report: Report): Report {
  const { record, via } = report;
  if (via !== 'query' || record.site?.kind !== 'civic') return report;
  const call = callFor(board, report);
  if (!call || !hasSignOfWireless(call)) return report;
  const site = { ...record.site, kind: 'tower' } as const;
  return { ...report, record: { ...record, service: 'wireless', esrd: call.esrd, site } };
}
