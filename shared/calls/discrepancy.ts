/** A report that an ALI record is wrong, for the data provider to correct (BID-0013 table 12). */
import type { AliRecord } from '../ali/record.ts';
import type { Command } from '../bridge/commands.ts';
import { DISCREPANCY_KINDS } from '../bridge/vocabulary.ts';
import type { Discrepancy, ShownRecord } from '../journal/entry.ts';
import { awaitsRecord, type Call, type Lookup } from './call.ts';
import { presentCall, reportInForce } from './present.ts';

export type DiscrepancyCommand = Extract<Command, { type: 'report-discrepancy' }>;

/** A call shows one record. A lookup shows each ALI's answer, so `report` names the one that is meant. */
export function shownRecord(owner: Call | Lookup, report?: string): ShownRecord | undefined {
  const shown = { owner: owner.key, revision: owner.revision };
  if ('inForce' in owner) {
    if (awaitsRecord(owner)) return undefined;
    const { id, received } = reportInForce(owner);
    const record: AliRecord = presentCall(owner).record;
    return {
      ...shown,
      source: 'call',
      report: id,
      number: owner.callbackNumber,
      receivedAt: received.at,
      record,
    };
  }
  const answer = owner.reports.find(({ id }) => id === report);
  if (!answer) return undefined;
  const { id, received, record } = answer;
  return {
    ...shown,
    source: 'reverse-ali',
    report: id,
    number: owner.number,
    receivedAt: received.at,
    record,
  };
}

/** The record comes from `known`, the station's own data, and only as it stood at the revision that the person saw. */
export function draftDiscrepancy(
  known: readonly (Call | Lookup)[],
  command: DiscrepancyCommand,
): Discrepancy | undefined {
  const owner = known.find(({ key, revision }) => key === command.owner && revision === command.revision);
  const shown = owner && shownRecord(owner, command.report);
  if (shown?.report !== command.report) return undefined;
  return {
    shown,
    kinds: DISCREPANCY_KINDS.filter((kind) => command.kinds.includes(kind)),
    correction: command.correction.trim(),
    note: command.note.trim(),
  };
}
