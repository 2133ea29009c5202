/** One compact row for a call or a Reverse ALI lookup: what search and the charts need, and where to find the rest. */
import { fullAddress } from '../ali/address.ts';
import { type AliRecord, plottableFix } from '../ali/record.ts';
import { type Call, type Lookup, type Query, type Report, wasAdopted } from '../calls/call.ts';
import { timingOf } from '../calls/handled-elsewhere.ts';
import { identityOf, samePosition } from '../calls/identity.ts';
import { presentCall, reportInForce } from '../calls/present.ts';
import { type LatLon, plottable, uncertaintyOf } from '../geo/shape.ts';
import { SECOND } from '../time.ts';

/** One workstation's view of a call or lookup. */
export interface CallRef {
  readonly journal: string;
  readonly key: string;
}

export const CALL_KINDS = ['wireless', 'wireline', 'missed', 'rebid', 'error', 'reverse-ali'] as const;

/** A call may be of several kinds. A lookup is `reverse-ali` and nothing else. */
export type CallKind = (typeof CALL_KINDS)[number];

/** Radii are in metres, and absent when unknown. */
export interface RebidSummary {
  /** The request's, which is the same in each journal that it was shared with. Older summaries lack it. */
  readonly id?: string;
  /** When it was asked for, in milliseconds since 1970. */
  readonly at: number;
  readonly outcome: 'fix' | 'error' | Exclude<Query['state'], 'answered'>;
  /** Of the fix in force when it was asked for. */
  readonly before?: number;
  readonly after?: number;
}

/** Summaries are stored, so a change here needs a new version of the log's database. */
export interface CallFacts {
  /** When its first record came, or the lookup was asked for, in milliseconds since 1970. */
  readonly at: number;
  readonly kinds: readonly CallKind[];
  readonly number?: string;
  readonly callIds: readonly string[];
  /** Every position that had it, as received. The one that it was last sent to is last. */
  readonly positions: readonly string[];
  readonly name?: string;
  /** A fixed line's address. Never a tower's. */
  readonly address?: string;
  readonly towerAddress?: string;
  /** Other names and civic addresses that its records gave. */
  readonly aliases?: readonly string[];
  /** Everywhere that the caller was placed, discarded fixes included. Never a tower. */
  readonly places: readonly LatLon[];
  /** The fix in force at the end, with its uncertainty in metres when that is known. */
  readonly fix?: LatLon & { readonly uncertainty?: number };
  readonly carrier?: string;
  readonly simulated?: true;
  readonly missed?: {
    readonly waitedSeconds?: number;
    readonly handledAfterSeconds?: number;
    /** This workstation only heard that it was handled. */
    readonly elsewhere?: true;
  };
  /** From a Phase I record to the first fix that came unasked. Absent when the call began with Phase II. */
  readonly secondsToPhase2?: number;
  /** Its first record already had a fix, as after a transfer, so there was no wait to measure. */
  readonly beganWithFix?: true;
  /** One for each location error. Empty text stands for an error with no code. */
  readonly errorCodes: readonly string[];
  readonly rebids: readonly RebidSummary[];
  /** These three tell whether another workstation's call is the same one. */
  readonly identity?: number;
  readonly esrd?: string;
  readonly digests: readonly number[];
}

export interface CallSummary extends CallFacts {
  /** Never empty. The first is the workstation that had the most to do with it. */
  readonly refs: readonly CallRef[];
}

/** As one journal's log keeps it. */
export interface SummaryRow extends CallFacts {
  readonly key: string;
  readonly revision: number;
  /** This workstation had the call on its own screen. */
  readonly held: boolean;
  /** Its key at the workstation that it came from, when that was a colleague's. */
  readonly originKey?: string;
}

/** Text that tells one summary from every other, for a list. */
export function summaryId({ refs }: CallSummary): string {
  return JSON.stringify(refs[0]);
}

function distinct<Value>(values: readonly (Value | undefined)[]): Value[] {
  return [...new Set(values)].filter((value) => value !== undefined);
}

/** `017` is `17`. */
export function distinctPositions(positions: readonly (string | undefined)[]): string[] {
  return distinct(positions).filter(
    (each, index, all) => !all.slice(index + 1).some((later) => samePosition(each, later)),
  );
}

function civicAddress({ site }: AliRecord): string | undefined {
  return site?.kind === 'civic' ? fullAddress(site.address) : undefined;
}

function callerPlace(record: AliRecord): LatLon | undefined {
  const civic = record.site?.kind === 'civic' ? plottable(record.site.shape) : undefined;
  return (plottableFix(record) ?? civic)?.centre;
}

function radiusOf(report: Report | undefined): number | undefined {
  const shape = report && plottableFix(report.record);
  return shape && uncertaintyOf(shape);
}

type RecordFacts = Pick<
  CallFacts,
  'name' | 'address' | 'towerAddress' | 'aliases' | 'places' | 'carrier' | 'simulated'
>;

function recordFacts(shown: AliRecord | undefined, reports: readonly Report[]): RecordFacts {
  const records = reports.map(({ record }) => record);
  const [name, address] = [shown?.customerName, shown && civicAddress(shown)];
  const aliases = distinct(records.flatMap((record) => [record.customerName, civicAddress(record)])).filter(
    (alias) => alias !== name && alias !== address,
  );
  return {
    name,
    address,
    towerAddress: shown?.site?.kind === 'tower' ? fullAddress(shown.site.address) : undefined,
    aliases: aliases.length > 0 ? aliases : undefined,
    places: records.flatMap((record) => callerPlace(record) ?? []),
    carrier: shown?.accessProvider?.name ?? shown?.accessProvider?.id,
    ...(shown?.simulated && { simulated: true }),
  };
}

/** A preview comes into force when it is accepted, and any other fix when it arrives. */
function fixInForceAt({ reports }: Call, tick: number): Report | undefined {
  const since = (report: Report): number => (report.decided ?? report.received).tick;
  return reports
    .filter(wasAdopted)
    .filter((report) => plottableFix(report.record) && since(report) <= tick)
    .toSorted((a, b) => since(a) - since(b))
    .at(-1);
}

function summariseRebid(call: Call, { id, asked, state }: Query): RebidSummary {
  const answer = call.reports.find(({ answers, record }) => answers === id && plottableFix(record));
  return {
    id,
    at: Date.parse(asked.at),
    outcome: answer ? 'fix' : state === 'answered' ? 'error' : state,
    before: radiusOf(
      fixInForceAt({ ...call, reports: call.reports.filter((r) => r.answers !== id) }, asked.tick),
    ),
    after: radiusOf(answer),
  };
}

function secondsToPhase2({ reports, opened }: Call): number | undefined {
  const first = reports.find(({ record, answers }) => answers === undefined && plottableFix(record));
  return first && !reports[0]?.record.phase2 ? (first.received.tick - opened.tick) / SECOND : undefined;
}

export function summariseCall(call: Call): SummaryRow {
  const { record } = presentCall(call);
  const { reports, missed, opened } = call;
  const errorCodes = reports.flatMap(({ record: { phase2 }, decided }) =>
    phase2?.kind === 'error' && decided?.by !== 'station' ? (phase2.code ?? '') : [],
  );
  const is: Partial<Record<CallKind, boolean>> = {
    [record.service]: true,
    missed: missed !== undefined,
    rebid: call.rebids.length > 0,
    error: errorCodes.length > 0,
  };
  const fix = plottableFix(reportInForce(call).record);
  const pushed = reports.filter(({ answers }) => answers === undefined && call.pushedTo === undefined);
  const earlier = pushed.map((each) => each.record.position).filter((each) => each !== call.position);
  const heldAt = call.heldAt?.filter((each) => each !== '*') ?? [];
  return {
    key: call.key,
    revision: call.revision,
    held: call.held,
    ...(call.origin !== undefined && { originKey: call.origin.split(' ').at(-1) }),
    at: Date.parse(opened.at),
    kinds: CALL_KINDS.filter((kind) => is[kind]),
    number: call.callbackNumber,
    callIds: call.callIds,
    positions: distinctPositions([...earlier, ...heldAt, call.phone?.position, call.position]),
    ...recordFacts(record, reports),
    fix: fix && { ...fix.centre, uncertainty: uncertaintyOf(fix) },
    missed: missed && {
      waitedSeconds: missed.waitedSeconds,
      handledAfterSeconds: missed.handled && timingOf(call, missed.handled).afterSeconds,
      ...(missed.handled?.elsewhere && { elsewhere: true }),
    },
    secondsToPhase2: secondsToPhase2(call),
    beganWithFix: reports[0] && plottableFix(reports[0].record) ? true : undefined,
    errorCodes,
    rebids: call.rebids.map((query) => summariseRebid(call, query)),
    identity: identityOf(call),
    esrd: call.esrd,
    digests: call.answeredAt === undefined ? reports.map(({ digest }) => digest) : [],
  };
}

export function summariseLookup({ key, revision, number, query, reports }: Lookup): SummaryRow {
  return {
    key,
    revision,
    held: true,
    at: Date.parse((query?.asked ?? reports[0]?.received)?.at ?? '') || 0,
    kinds: ['reverse-ali'],
    number,
    callIds: [],
    positions: distinct([query?.by.position]),
    ...recordFacts(reports[0]?.record, reports),
    errorCodes: [],
    rebids: [],
    digests: [],
  };
}
