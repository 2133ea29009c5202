/** The location log: the rows that `export` prints and that the renderer keeps in Dexie. */

import { fullAddress } from '../ali/address.ts';
import { type LocationKind, locationKind, plottableFix } from '../ali/record.ts';
import type { Call, Decision, Lookup, Report } from '../calls/call.ts';
import { asReceived, towerOf, uncertaintyOf } from '../geo/shape.ts';
import { type Discrepancy, type EntryOf, idOf, type Operator } from '../journal/entry.ts';
import { type ShapeColumns, shapeColumns } from './row-shape.ts';

/** One location received. Every key but `simulated` is always present, so that a line of JSON has one shape. */
export interface LocationRow extends ShapeColumns {
  readonly id: string;
  /** The sequence number of the journal entry that brought it. */
  readonly seq: number;
  /** Of two copies of a row, the one with the higher revision is the later. */
  readonly revision: number;
  /** The key of its call or lookup. */
  readonly owner: string;
  readonly source: 'push' | 'rebid' | 'missed' | 'reverse-ali';
  readonly callId: string | null;
  readonly callbackNumber: string | null;
  readonly position: string | null;
  readonly receivedAt: string;
  readonly kind: LocationKind;
  readonly decision: Decision;
  /** The caller's position. Never a tower's, and never coordinates that cannot be plotted. */
  readonly latitude: number | null;
  readonly longitude: number | null;
  readonly uncertainty: number | null;
  readonly confidence: number | null;
  readonly determinedAt: string | null;
  readonly unplottable: string | null;
  readonly address: string | null;
  readonly addressSuspect: boolean;
  readonly towerAddress: string | null;
  readonly towerLatitude: number | null;
  readonly towerLongitude: number | null;
  readonly errorCode: string | null;
  readonly errorMessage: string | null;
  readonly customerName: string | null;
  readonly simulated?: true;
}

function sourceOf(owner: Call | Lookup, report: Report): LocationRow['source'] {
  if (!('inForce' in owner)) return 'reverse-ali';
  if (owner.missed) return 'missed';
  return report.answers === undefined ? 'push' : 'rebid';
}

/** Nothing, for a record that holds no location. */
export function locationRow(owner: Call | Lookup, report: Report): LocationRow | undefined {
  const { record } = report;
  const kind = locationKind(record);
  if (!kind) return undefined;
  const call = 'inForce' in owner ? owner : undefined;
  const { site, phase2 } = record;
  const fix = phase2?.kind === 'fix' ? phase2 : undefined;
  const error = phase2?.kind === 'error' ? phase2 : undefined;
  const siteShape = site?.shape?.kind === 'unplottable' ? undefined : site?.shape;
  const caller = kind === 'civic' ? siteShape : plottableFix(record);
  const tower = site?.kind === 'tower' && siteShape ? towerOf(siteShape) : undefined;
  const received = fix?.shape ?? site?.shape;
  return {
    id: report.id,
    seq: report.seq,
    revision: owner.revision,
    owner: owner.key,
    source: sourceOf(owner, report),
    callId: record.callId ?? call?.callIds[0] ?? null,
    callbackNumber: record.callbackNumber ?? call?.callbackNumber ?? null,
    position: (call?.pushedTo === undefined ? record.position : undefined) ?? call?.position ?? null,
    receivedAt: report.received.at,
    kind,
    decision: report.decision,
    latitude: caller?.centre.latitude ?? null,
    longitude: caller?.centre.longitude ?? null,
    uncertainty: (caller && uncertaintyOf(caller)) ?? null,
    confidence: fix?.confidence ?? null,
    determinedAt: phase2?.determinedAt ?? null,
    unplottable: received?.kind === 'unplottable' ? asReceived(received) : null,
    address: site?.kind === 'civic' ? fullAddress(site.address) : null,
    addressSuspect: site?.address.suspect ?? false,
    towerAddress: site?.kind === 'tower' ? fullAddress(site.address) : null,
    towerLatitude: tower?.centre.latitude ?? null,
    towerLongitude: tower?.centre.longitude ?? null,
    errorCode: error?.code ?? null,
    errorMessage: error?.message ?? null,
    customerName: record.customerName ?? null,
    ...(record.simulated && { simulated: true }),
    ...shapeColumns(caller),
  };
}

/** One discrepancy report. It never changes, so its revision is the number of its journal entry. */
export interface DiscrepancyRow extends Discrepancy {
  readonly id: string;
  readonly revision: number;
  readonly filedAt: string;
  readonly by: Operator;
}

export function discrepancyRow(entry: EntryOf<'discrepancy'>): DiscrepancyRow {
  return { ...entry.discrepancy, id: idOf(entry), revision: entry.seq, filedAt: entry.at, by: entry.by };
}

/** What a run of journal entries changed, each in its latest state. */
export interface LogChanges {
  readonly calls: readonly Call[];
  readonly lookups: readonly Lookup[];
  readonly locations: readonly LocationRow[];
  readonly discrepancies: readonly DiscrepancyRow[];
}

/** The changes of the entries numbered above `after` and up to `through`. */
export interface LogPage extends LogChanges {
  readonly after: number;
  readonly through: number;
  /** Entries above this number are not flushed yet. After a restart their numbers may mean other entries. */
  readonly durable: number;
  /** The entries up to `after` are too old to be read without a supervisor. */
  readonly withheld?: true;
}
