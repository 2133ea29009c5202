/** How one more record changes a call: what is in force, what is previewed, and the rebid timer. */
import { addressAlone, locationKind, plottableFix } from '../ali/record.ts';
import { idOf, momentOf, type RecordNews, type Stamp } from '../journal/entry.ts';
import { awaitsRecord, type Call, findReport, type RebidTimer, type Report } from './call.ts';
import { digestOf } from './identity.ts';
import { compareAge, reportInForce } from './present.ts';
import { REBID_INTERVAL } from './rebid.ts';

/** Over two hours of rebids. Past it the call forgets its second-oldest reports, which the log still has. */
const MAX_REPORTS = 250;

export function newReport({ record, sentAt, flaws = [], answers }: RecordNews, stamp: Stamp): Report {
  return {
    id: idOf(stamp),
    seq: stamp.seq,
    received: momentOf(stamp),
    sentAt,
    record,
    flaws,
    digest: digestOf(record),
    answers,
    decision: 'shown',
  };
}

/** The timer is only ever put off, never brought forward. */
export function runUntil(timer: RebidTimer, until: number): RebidTimer {
  return { kind: 'running', until: timer.kind === 'running' ? Math.max(timer.until, until) : until };
}

export function timerAfter(timer: RebidTimer, { record, received, via }: Report): RebidTimer {
  // An ALI that pushes will send Phase II by itself. Any other source is asked, 35 s after its last location.
  return record.phase2 || (via && locationKind(record))
    ? runUntil(timer, received.tick + REBID_INTERVAL)
    : timer;
}

/** How much a report says about where the caller is. An error still carries the tower's address. */
const WORTH = { none: 0, error: 1, tower: 2, unplottable: 3, civic: 4, fix: 5 } as const;

function worthOf({ record, via }: Report): number {
  if (via && addressAlone(record)) return WORTH.civic;
  const kind = locationKind(record) ?? 'none';
  return WORTH[kind === 'fix' && !plottableFix(record) ? 'unplottable' : kind];
}

function displaces(report: Report, inForce: Report): boolean {
  const gain = worthOf(report) - worthOf(inForce);
  return gain > 0 || (gain === 0 && worthOf(report) !== WORTH.tower && compareAge(report, inForce) > 0);
}

export function appended(call: Call, report: Report): Call {
  const { reports, inForce, preview } = call;
  const forgotten =
    reports.length < MAX_REPORTS
      ? undefined
      : reports.find(({ id }, index) => index > 0 && id !== inForce && id !== preview);
  return {
    ...call,
    reports: [...reports.filter((each) => each !== forgotten), report],
    timer: timerAfter(call.timer, report),
    stale: false,
  };
}

/** The late, older answer to an earlier rebid must not take the place of a later rebid's preview. */
function isOvertaken(call: Call, report: Report): boolean {
  const preview = findReport(call, call.preview);
  const turn = ({ answers }: Report): number => call.rebids.findIndex(({ id }) => id === answers);
  return preview !== undefined && turn(report) < turn(preview) && compareAge(report, preview) < 0;
}

/** An announced call's first answer takes the place of what the phone system said. */
function withFirstReport(call: Call, report: Report): Call {
  const { callbackNumber = call.callbackNumber, esrd = call.esrd, answeredAt } = report.record;
  const timer = timerAfter(call.timer, report);
  return {
    ...call,
    callbackNumber,
    esrd,
    answeredAt,
    reports: [report],
    inForce: report.id,
    timer,
    stale: false,
  };
}

/** A rebid's fix or new address waits for a decision. But a call's first fix is shown at once, however it came. */
function needsDecision({ record, answers, via }: Report, { record: standing }: Report): boolean {
  if (answers === undefined) return false;
  const address = via && addressAlone(record)?.address;
  if (plottableFix(standing)) return Boolean(address ?? plottableFix(record));
  // An ALI's Refresh corrects its own record. A location server's other address says that the caller has moved.
  const known = via === 'handover' && addressAlone(standing)?.address;
  return Boolean(address && known) && JSON.stringify(address) !== JSON.stringify(known);
}

export function withReport(call: Call, report: Report): Call {
  if (awaitsRecord(call)) return withFirstReport(call, report);
  const inForce = reportInForce(call);
  if (needsDecision(report, inForce)) {
    const preview = isOvertaken(call, report) ? call.preview : report.id;
    return { ...appended(call, { ...report, decision: 'pending' }), preview };
  }
  return { ...appended(call, report), inForce: displaces(report, inForce) ? report.id : inForce.id };
}

/** Logs an answer that lost the race to another ALI's. */
export function withOutrunReport(call: Call, report: Report): Call {
  return appended(call, { ...report, decision: 'discarded', decided: { ...report.received, by: 'station' } });
}
