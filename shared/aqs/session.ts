/**
 * One connection's side of the Bell AQS protocol (BID-0013 section 7.4), with no socket and no clock.
 * Each function takes the session and the time, and returns the next session and what to send.
 *
 *   unopened ──SessionOpenRequest──▶ open ──we quit──▶ leaving ──Ok, or 2 s──▶ closed
 *      │  ▲                          │ │
 *      │  └────GoingOutOfService─────┘ └──no message for interval × limit──▶ closed
 *      └──30 s──▶ closed
 *
 * Records and advisories are acknowledged in every phase, since a location counts whenever it comes.
 * The owner calls `expire` once the time reaches `deadline`.
 */
import type { DownCause, FailureCause } from '../journal/entry.ts';
import { SECOND } from '../time.ts';
import { type Inbound, isGoingOutOfService, type Terms } from './inbound.ts';
import { type Outbound, PROTOCOL_VERSION } from './outbound.ts';

const OPENING_TIME = 30 * SECOND;
const FAREWELL_TIME = 2 * SECOND;
const DEFAULT_INTERVAL_SECONDS = 10;
const DEFAULT_MISSED_LIMIT = 3;

export type Session =
  | { readonly phase: 'unopened'; readonly deadline: number }
  /** `patience` is how long the ALI may stay silent. */
  | { readonly phase: 'open'; readonly deadline: number; readonly patience: number }
  /** `farewell` is the ID of our GoingOutOfService. */
  | { readonly phase: 'leaving'; readonly deadline: number; readonly farewell: string }
  | { readonly phase: 'closed' };

export interface Step<State = Session> {
  readonly session: State;
  readonly send: readonly Outbound[];
  /** Why the session is no longer open, on the step that ends that phase. */
  readonly down?: DownCause;
  /** Queries that will get no answer. */
  readonly failed?: readonly { readonly answers: string; readonly cause: FailureCause }[];
}

/** Makes a message ID that was never used before. */
export type NewId = () => string;

const CLOSED: Session = { phase: 'closed' };

export function connect(now: number): Session {
  return { phase: 'unopened', deadline: now + OPENING_TIME };
}

export function goingOutOfService(id: string, text: string): Outbound {
  return { type: 'Advisory', id, advisoryType: 'GoingOutOfService', text };
}

function positive(value: number | undefined, otherwise: number): number {
  return value !== undefined && value > 0 ? value : otherwise;
}

export function heartbeatTerms(terms: Terms): { readonly interval: number; readonly missedLimit: number } {
  return {
    interval: positive(terms.intervalSeconds, DEFAULT_INTERVAL_SECONDS) * SECOND,
    missedLimit: positive(terms.missedLimit, DEFAULT_MISSED_LIMIT),
  };
}

/**
 * The version to answer with, or nothing for another major version. A version is two numbers up to 99, in which a
 * leading zero is insignificant (NENA 04-005 section 3.2.3.1). Any 1.x is accepted, but only such a pair is mirrored.
 */
function mirrored(version: string): string | undefined {
  if (!/^0?1(\.\d+)*$/.test(version)) return undefined;
  return /^0?1\.\d\d?(?!\d)/.exec(version)?.[0] ?? PROTOCOL_VERSION;
}

function open(
  session: Session,
  request: Extract<Inbound, { type: 'SessionOpenRequest' }>,
  now: number,
): Step {
  const type = 'SessionOpenResponse';
  const version = mirrored(request.version ?? PROTOCOL_VERSION);
  if (session.phase !== 'unopened')
    return { session, send: [{ type, status: 'RedundantSession', version: PROTOCOL_VERSION }] };
  if (version === undefined)
    return { session, send: [{ type, status: 'VersionMismatch', version: PROTOCOL_VERSION }] };
  const { interval, missedLimit } = heartbeatTerms(request);
  const patience = interval * missedLimit;
  return {
    session: { phase: 'open', deadline: now + patience, patience },
    send: [{ type, status: 'Ok', version }],
  };
}

export function unreadableAdvisory(
  { id: inRelationTo, detail: text }: Extract<Inbound, { type: 'Unreadable' }>,
  id: string,
): Outbound {
  return { type: 'Advisory', id, advisoryType: 'appl-x:UnreadableMessage', inRelationTo, text };
}

export function acknowledgement(message: Inbound): Outbound[] {
  if (message.type === 'SessionOk') return [{ type: 'Ok' }];
  return message.type === 'Response' || message.type === 'Advisory'
    ? [{ type: 'Ok', inResponseTo: message.id }]
    : [];
}

export function receive(before: Session, message: Inbound, now: number, newId: NewId): Step {
  if (before.phase === 'closed') return { session: before, send: [] };
  if (message.type === 'Unreadable') {
    // It does not put the deadline off: only a valid message shows that the ALI is well (section 7.4.3).
    return { session: before, send: [unreadableAdvisory(message, newId())] };
  }
  const session = before.phase === 'open' ? { ...before, deadline: now + before.patience } : before;
  if (message.type === 'SessionOpenRequest') return open(session, message, now);
  const send = acknowledgement(message);
  if (session.phase === 'leaving') {
    const agreed = message.type === 'Ok' && (message.inResponseTo ?? session.farewell) === session.farewell;
    return { session: agreed || isGoingOutOfService(message) ? CLOSED : session, send };
  }
  // It is the ALI that then closes (section 7.4.4). Until it does, whatever else it sends is still read.
  if (session.phase === 'open' && isGoingOutOfService(message))
    return { session: connect(now), send, down: 'out-of-service' };
  return { session, send };
}

export function expire(session: Session, newId: NewId): Step {
  if (session.phase !== 'open') return { session: CLOSED, send: [] };
  const text = `No valid message for ${session.patience / SECOND} s`;
  return { session: CLOSED, send: [goingOutOfService(newId(), text)], down: 'silent' };
}

export function leave(session: Session, now: number, newId: NewId): Step {
  if (session.phase === 'leaving') return { session, send: [] };
  if (session.phase !== 'open') return { session: CLOSED, send: [] };
  const farewell = newId();
  return {
    session: { phase: 'leaving', deadline: now + FAREWELL_TIME, farewell },
    send: [goingOutOfService(farewell, 'The workstation is stopping')],
    down: 'stopping',
  };
}

/** The connection is gone. */
export function disconnect(session: Session, cause: DownCause): Step {
  return { session: CLOSED, send: [], down: session.phase === 'open' ? cause : undefined };
}
