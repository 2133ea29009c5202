/** The audit's two lists: Reverse ALI lookups (BID-0013 section 2.12), and discrepancy reports. */
import { fullAddress } from '../ali/address.ts';
import type { AliRecord } from '../ali/record.ts';
import type { Lookup, Query } from '../calls/call.ts';
import type { DiscrepancyRow } from '../log/rows.ts';
import { PROVENANCE_COLUMNS, type Provenance, type Table } from './table.ts';

interface RecordInBrief {
  readonly customerName: string | null;
  readonly address: string | null;
  readonly addressSuspect: boolean;
  readonly towerAddress: string | null;
  readonly simulated: boolean;
}

const RECORD_COLUMNS = {
  customerName: 'text',
  address: 'text',
  addressSuspect: 'flag',
  towerAddress: 'text',
} as const;

function inBrief({ site, customerName, simulated }: Partial<AliRecord> = {}): RecordInBrief {
  return {
    customerName: customerName ?? null,
    address: site?.kind === 'civic' ? fullAddress(site.address) : null,
    addressSuspect: site?.address.suspect ?? false,
    towerAddress: site?.kind === 'tower' ? fullAddress(site.address) : null,
    simulated: simulated ?? false,
  };
}

export type LookupOutcome = 'found' | 'no-record' | Exclude<Query['state'], 'answered'>;

export interface ExportedLookup extends RecordInBrief, Provenance {
  /** For an answer to a request that the journal lacks, the time of the answer. */
  readonly askedAt: string;
  readonly user: string | null;
  readonly position: string | null;
  readonly number: string;
  readonly reason: string | null;
  readonly result: LookupOutcome;
  readonly status: string | null;
  readonly answeredAt: string | null;
  /** What another ALI said, when it differed. */
  readonly otherAnswers: string | null;
  readonly id: string;
}

function outcomeOf({ query, reports: [answer] }: Lookup): LookupOutcome {
  if (!answer) return query && query.state !== 'answered' ? query.state : 'unanswered';
  const { status, site } = answer.record;
  return status.code === 'NotFound' && !site ? 'no-record' : 'found';
}

function answerInWords(record: AliRecord): string {
  const { customerName, address, towerAddress } = inBrief(record);
  const words = [customerName, address, towerAddress && `TOWER ${towerAddress}`];
  const answer = words.filter(Boolean).join(', ') || record.status.code;
  return record.simulated ? `SIMULATED ${answer}` : answer;
}

export function exportedLookup(lookup: Lookup, from: Provenance): ExportedLookup {
  const { key, number, reason, query, reports } = lookup;
  const [answer, ...others] = reports;
  const status = answer?.record.status ?? query?.refusal;
  return {
    askedAt: query?.asked.at ?? answer?.received.at ?? '',
    user: query?.by.user ?? null,
    position: query?.by.position ?? null,
    number,
    reason: reason ?? null,
    result: outcomeOf(lookup),
    status: status?.received ?? status?.code ?? null,
    answeredAt: answer?.received.at ?? null,
    ...inBrief(answer?.record),
    otherAnswers: others.map(({ record }) => answerInWords(record)).join(' | ') || null,
    id: key,
    ...from,
  };
}

export const LOOKUPS: Table<ExportedLookup> = {
  columns: {
    askedAt: 'text',
    user: 'identifier',
    position: 'identifier',
    number: 'identifier',
    reason: 'text',
    result: 'text',
    status: 'text',
    answeredAt: 'text',
    ...RECORD_COLUMNS,
    otherAnswers: 'text',
    id: 'text',
    ...PROVENANCE_COLUMNS,
    simulated: 'flag',
  },
  timeOf: ({ askedAt }) => askedAt,
};

export interface ExportedDiscrepancy extends RecordInBrief, Provenance {
  readonly filedAt: string;
  readonly user: string;
  readonly position: string;
  readonly number: string | null;
  readonly callId: string | null;
  readonly kinds: string;
  readonly correction: string;
  readonly note: string;
  readonly source: DiscrepancyRow['shown']['source'];
  readonly receivedAt: string;
  readonly esn: string | null;
  readonly dataProvider: string | null;
  readonly id: string;
  readonly owner: string;
}

export function exportedDiscrepancy(row: DiscrepancyRow, from: Provenance): ExportedDiscrepancy {
  const { shown, by } = row;
  const { record } = shown;
  return {
    filedAt: row.filedAt,
    user: by.user,
    position: by.position,
    number: shown.number ?? null,
    callId: record.callId ?? null,
    kinds: row.kinds.join(' '),
    correction: row.correction,
    note: row.note,
    source: shown.source,
    receivedAt: shown.receivedAt,
    ...inBrief(record),
    esn: record.esn ?? null,
    dataProvider: record.dataProvider?.name ?? record.dataProvider?.id ?? null,
    id: row.id,
    owner: shown.owner,
    ...from,
  };
}

export const DISCREPANCIES: Table<ExportedDiscrepancy> = {
  columns: {
    filedAt: 'text',
    user: 'identifier',
    position: 'identifier',
    number: 'identifier',
    callId: 'identifier',
    kinds: 'text',
    correction: 'text',
    note: 'text',
    source: 'text',
    receivedAt: 'text',
    ...RECORD_COLUMNS,
    esn: 'identifier',
    dataProvider: 'text',
    id: 'text',
    owner: 'text',
    ...PROVENANCE_COLUMNS,
    simulated: 'flag',
  },
  timeOf: ({ filedAt }) => filedAt,
};
