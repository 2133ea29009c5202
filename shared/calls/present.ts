/** Reads a call as a screen or a report needs it, so that none of them decides anything about it. */
import {
  type AliRecord,
  addressAlone,
  type Civic,
  type Fix,
  type LocationError,
  plottableFix,
  type Tower,
} from '../ali/record.ts';
import type { Flaw } from '../journal/entry.ts';
import { type Call, findReport, type Query, type Report, wasAdopted } from './call.ts';

export interface ReportedFix {
  readonly report: Report;
  readonly fix: Fix;
}

export interface ReportedAddress {
  readonly report: Report;
  readonly site: Civic;
}

export interface ReportedError {
  readonly report: Report;
  readonly error: LocationError;
}

export interface CallPicture {
  readonly call: Call;
  /** The record in force, with whatever it leaves out filled from the call's other records. */
  readonly record: AliRecord;
  readonly site?: Civic | Tower;
  /** The fix in force. It is unplottable only when the call has no better one. */
  readonly current?: ReportedFix;
  readonly preview?: ReportedFix;
  /** Takes the place of `preview` when the rebid brought an address and no fix to plot. */
  readonly addressPreview?: ReportedAddress;
  /** Other plottable fixes that were shown or accepted, oldest first. */
  readonly trail: readonly ReportedFix[];
  /** Phase II's last word, when that was an error or an unplottable fix that is not in force. */
  readonly failure?: ReportedError | ReportedFix;
  readonly lastRebid?: Query;
  /** What was wrong with the messages that the picture is drawn from. */
  readonly flaws: readonly Flaw[];
}

export function fixOf(report: Report | undefined): ReportedFix | undefined {
  return report?.record.phase2?.kind === 'fix' ? { report, fix: report.record.phase2 } : undefined;
}

function addressOf(report: Report | undefined): ReportedAddress | undefined {
  const site = report && addressAlone(report.record);
  return report && site && { report, site };
}

/** Below zero when `a` is older. The carrier's times are compared, else the ALI's, else the order of arrival. */
export function compareAge(a: Report, b: Report): number {
  const determinedAt = ({ record }: Report): string | undefined =>
    (record.phase2 ?? record.site)?.determinedAt;
  const between = (first?: string, second?: string): number =>
    Date.parse(first ?? '') - Date.parse(second ?? '');
  return (
    between(determinedAt(a), determinedAt(b)) ||
    between(a.sentAt, b.sentAt) ||
    a.received.tick - b.received.tick ||
    a.seq - b.seq
  );
}

/**
 * In milliseconds, for a fix that says when it was taken: a cached one is old on arrival. It is measured between the
 * network's own clocks where it can be, so that a workstation's wrong clock cannot make a fix look fresh.
 */
export function ageOnArrival({ fix, report }: ReportedFix): number | undefined {
  const sent = Date.parse(report.sentAt ?? '') || Date.parse(report.received.at);
  const age = sent - Date.parse(fix.determinedAt ?? '');
  return Number.isNaN(age) ? undefined : Math.max(0, age);
}

/** The first tower stays, whatever later records name. Its coordinates may come with any record that names it. */
function siteOf(inForce: Report, reports: readonly Report[]): Civic | Tower | undefined {
  if (inForce.record.site?.kind === 'civic') return inForce.record.site;
  // An address that was only previewed, or that a later one replaced, is not the caller's.
  const latest = reports.findLast((each) => wasAdopted(each) && each.record.site?.kind === 'civic');
  const usable = reports.filter((each) => each === latest || each.record.site?.kind !== 'civic');
  const phase1First = usable.toSorted((a, b) => Number(!!a.record.phase2) - Number(!!b.record.phase2));
  const sites = phase1First.flatMap(({ record }) => record.site ?? []);
  const first = sites.find(({ address }) => address.streetName ?? address.text) ?? sites[0];
  if (!first) return undefined;
  const sameSite = sites.filter(({ address }) => JSON.stringify(address) === JSON.stringify(first.address));
  return { ...first, shape: sameSite.find(({ shape }) => shape)?.shape };
}

function filledRecord(call: Call, inForce: Report, site: Civic | Tower | undefined): AliRecord {
  const records = [...call.reports.filter(({ decision }) => decision === 'shown'), inForce].map(
    ({ record }) => record,
  );
  const present = records
    .flatMap((record) => Object.entries(record))
    .filter(([, value]) => value !== undefined);
  return {
    ...inForce.record,
    // A handed-over location names no caller, so the phone system's number stands.
    callbackNumber: call.callbackNumber,
    ...Object.fromEntries(present),
    service: records.some(({ service }) => service === 'wireless') ? 'wireless' : inForce.record.service,
    agencies: records.findLast(({ agencies }) => agencies.length > 0)?.agencies ?? [],
    position: call.position,
    phase2: inForce.record.phase2,
    otherLocations: inForce.record.otherLocations,
    site,
  };
}

function failureOf(call: Call, current: ReportedFix | undefined): CallPicture['failure'] {
  const report = call.reports
    .filter(({ record, decided }) => record.phase2 && decided?.by !== 'station')
    .toSorted(compareAge)
    .at(-1);
  if (!report || report === current?.report || plottableFix(report.record)) return undefined;
  return report.record.phase2?.kind === 'error' ? { report, error: report.record.phase2 } : fixOf(report);
}

export function reportInForce(call: Call): Report {
  const report = findReport(call, call.inForce);
  if (!report) throw new Error(`Call ${call.key} has no report ${call.inForce}`);
  return report;
}

export function isSimulated(call: Call): boolean {
  return reportInForce(call).record.simulated === true;
}

export function presentCall(call: Call): CallPicture {
  const inForce = reportInForce(call);
  const current = fixOf(inForce);
  const previewed = findReport(call, call.preview);
  const addressPreview = addressOf(previewed);
  const preview = addressPreview ? undefined : fixOf(previewed);
  const site = siteOf(inForce, call.reports);
  const failure = failureOf(call, current);
  const trail = call.reports
    .filter((report) => report !== inForce && plottableFix(report.record))
    .filter(wasAdopted)
    .toSorted(compareAge)
    .flatMap((report) => fixOf(report) ?? []);
  const drawnFrom = new Set([inForce, previewed, failure?.report]);
  return {
    call,
    record: filledRecord(call, inForce, site),
    site,
    current,
    preview,
    addressPreview,
    trail,
    failure,
    lastRebid: call.rebids.at(-1),
    flaws: [...drawnFrom].flatMap((report) => report?.flaws ?? []),
  };
}
