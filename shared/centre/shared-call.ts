/**
 * A call as one workstation tells it to the others. It holds no reading of the teller's clocks, only ages: how many
 * milliseconds before the telling each thing happened. Time in transit makes a timer longer, and never shorter.
 */
import { type Call, isHearsay, isLive, type Query, type Report } from '../calls/call.ts';
import type { Announcement, Operator } from '../journal/entry.ts';
import type { Moment } from '../time.ts';

/** Of a call's reports, and of its rebids: an hour's worth. */
export const MAX_SHARED = 100;

export interface SharedReport
  extends Pick<
    Report,
    'record' | 'flaws' | 'digest' | 'sentAt' | 'answers' | 'locates' | 'via' | 'decision'
  > {
  readonly age: number;
  readonly decided?: { readonly age: number; readonly by: Operator | 'station' };
  readonly role?: 'in-force' | 'preview';
}

export interface SharedRebid
  extends Pick<Query, 'id' | 'by' | 'state' | 'refusal' | 'failure' | 'elsewhere'> {
  readonly age: number;
}

export interface SharedCall
  extends Pick<
    Call,
    'callIds' | 'callbackNumber' | 'esrd' | 'position' | 'pushedTo' | 'answeredAt' | 'stale'
  > {
  readonly origin: string;
  readonly age: number;
  readonly phone?: Announcement;
  readonly reports: readonly SharedReport[];
  readonly rebids: readonly SharedRebid[];
  /** What is left of the rebid timer, once that has started. */
  readonly wait?: number;
  readonly endedBy?: NonNullable<Call['ended']>['by'];
  /** The call is live at the teller's position. */
  readonly holds?: true;
  /** The teller had it from a link of its own. */
  readonly firstHand?: true;
  /** The teller has just learnt that the call went to `position`. */
  readonly moved?: true;
}

/** A call's name across the centre, for as long as it is on a board. */
export function originOf({ origin, key }: Call, workstation: string): string {
  return origin ?? `${workstation} ${key}`;
}

/** The teller would know if the call had moved or ended. */
export function vouches({ firstHand, stale }: SharedCall): boolean {
  return firstHand === true && !stale;
}

/** A call-taker who hands a call on ends it first, and whoever has it now needs the later word that it is over. */
function endOf({ ended, endedOn, phone }: Call): SharedCall['endedBy'] {
  if (endedOn.length > 0) return 'network';
  return phone?.over ? 'phone' : ended?.by;
}

/** Tells the `latest` reports, and always the first, the one in force and the preview. */
export function shareCall(
  call: Call,
  workstation: string,
  tick: number,
  latest: number = MAX_SHARED,
): SharedCall {
  const { callIds, callbackNumber, esrd, position, pushedTo, answeredAt, stale, phone, timer } = call;
  const ageOf = (moment: Moment): number => Math.max(0, tick - moment.tick);
  const roleOf = (id: string): SharedReport['role'] =>
    id === call.inForce ? 'in-force' : id === call.preview ? 'preview' : undefined;
  return {
    origin: originOf(call, workstation),
    age: ageOf(call.opened),
    ...{ callIds, callbackNumber, esrd, position, pushedTo, answeredAt, stale },
    phone: phone && {
      id: phone.id,
      position: phone.position,
      number: phone.number,
      esrd: phone.esrd,
      location: phone.location,
    },
    reports: call.reports
      .filter(({ id }, index) => index === 0 || roleOf(id) || index >= call.reports.length - latest)
      .map(({ id, seq, received, decided, standIn, ...content }) => ({
        ...content,
        age: ageOf(received),
        decided: decided && { age: ageOf(decided), by: decided.by },
        role: roleOf(id),
      })),
    rebids: call.rebids
      .slice(-MAX_SHARED)
      .map(({ asked, waitingOn, ...rest }) => ({ ...rest, age: ageOf(asked) })),
    wait:
      timer.kind === 'unstarted' ? undefined : timer.kind === 'running' ? Math.max(0, timer.until - tick) : 0,
    endedBy: endOf(call),
    holds: (call.held && isLive(call)) || undefined,
    firstHand: !isHearsay(call) || undefined,
  };
}
