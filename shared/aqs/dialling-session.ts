/**
 * The requester's side of an AQS.TCP session that it opens itself (NENA 04-005 section 5.6), with no socket and no clock.
 *
 *   opening ──Ok or RedundantSession──▶ open ──GoingOutOfService──▶ draining
 *    │ ▲ │                              │  │                           │ no query outstanding
 *    │ └─┘ VersionMismatch              │  └──we quit──▶ closing ◀─────┘
 *    │                                  │ heartbeats missed  │ SessionCloseResponse, or 2 s
 *    └──ServiceNotReady, or 10 s──▶ closed ◀─────────────────┘
 *
 * Records and advisories are acknowledged in every phase. The owner calls `wake` once the time reaches `deadline`.
 */
import type { DownCause } from '../journal/entry.ts';
import { SECOND } from '../time.ts';
import { type Inbound, isGoingOutOfService, type Terms } from './inbound.ts';
import { type Outbound, PROTOCOL_VERSION } from './outbound.ts';
import { NENA_VERSION, type Query } from './query.ts';
import { acknowledgement, heartbeatTerms, type NewId, type Step, unreadableAdvisory } from './session.ts';
import { lastMember } from './status.ts';

export const OPENING_TIME = 10 * SECOND;
const CLOSING_TIME = 2 * SECOND;

/** As long as a rebid waits. An answer that comes later still counts. */
const ANSWER_TIME = 60 * SECOND;

/** So that no value from the ALI makes a flood of heartbeats, or hides a dead link for days. */
const SHORTEST_INTERVAL = SECOND / 10;
const LONGEST_INTERVAL = 3600 * SECOND;

/** Offers on one connection, so that an ALI that keeps naming new versions cannot hold us in a loop. */
const MAX_OFFERS = 3;

interface Running {
  readonly phase: 'open' | 'draining';
  readonly deadline: number;
  readonly interval: number;
  readonly missedLimit: number;
  readonly nextBeat: number;
  /** Heartbeats sent since the ALI was last heard. */
  readonly missed: number;
  readonly outstanding: readonly { readonly id: string; readonly due: number }[];
}

/** `version` is the one last offered or agreed. */
export type DiallingSession = { readonly version: string } & (
  | { readonly phase: 'opening'; readonly deadline: number; readonly offered: readonly string[] }
  | Running
  | { readonly phase: 'closing'; readonly deadline: number }
  | { readonly phase: 'closed' }
);

type Next = Step<DiallingSession>;
type In<Phase> = DiallingSession & { readonly phase: Phase };

/** After this many failures in a row. The cap is low because no call can be located meanwhile. */
export function redialDelay(failures: number): number {
  return Math.min(2 ** failures, 15) * SECOND;
}

export function dial(version: string, now: number, offered: readonly string[] = []): Next {
  return {
    session: { phase: 'opening', version, deadline: now + OPENING_TIME, offered: [...offered, version] },
    send: [{ type: 'SessionOpenRequest', version }],
  };
}

function isRunning(session: DiallingSession): session is In<Running['phase']> {
  return session.phase === 'open' || session.phase === 'draining';
}

function versionIn({ version = '' }: Terms): string | undefined {
  return /^\d\d?\.\d\d?$/.test(version) ? version : undefined;
}

function close(version: string, now: number, send: readonly Outbound[] = []): Next {
  return {
    session: { phase: 'closing', version, deadline: now + CLOSING_TIME },
    send: [...send, { type: 'SessionCloseRequest' }],
  };
}

/** Sets the next time to wake, or closes a session that has drained. */
function run(session: Omit<In<Running['phase']>, 'deadline'>, now: number, send: readonly Outbound[]): Next {
  const { phase, version, nextBeat, outstanding } = session;
  if (phase === 'draining' && outstanding.length === 0) return close(version, now, send);
  return { session: { ...session, deadline: Math.min(nextBeat, outstanding[0]?.due ?? nextBeat) }, send };
}

/** A SessionOk goes out at once, since that is what commits the session (sections 5.6.1 and 5.7). */
function open(version: string, terms: Terms, now: number, send: readonly Outbound[] = []): Next {
  const asked = heartbeatTerms(terms);
  const interval = Math.min(Math.max(asked.interval, SHORTEST_INTERVAL), LONGEST_INTERVAL);
  const beat = { interval, missedLimit: asked.missedLimit, nextBeat: now + interval, missed: 1 };
  return run({ phase: 'open', version, ...beat, outstanding: [] }, now, [...send, { type: 'SessionOk' }]);
}

function answered(session: In<'opening'>, response: Terms & { readonly status?: string }, now: number): Next {
  const status = lastMember(response.status ?? 'Ok');
  if (status === 'ok' || status === 'redundantsession') return open(session.version, response, now);
  const { offered } = session;
  const another = [versionIn(response) ?? NENA_VERSION, NENA_VERSION, PROTOCOL_VERSION].find(
    (version) => !offered.includes(version),
  );
  if (status === 'versionmismatch' && another && offered.length < MAX_OFFERS)
    return dial(another, now, offered);
  return { session: { phase: 'closed', version: session.version }, send: [], down: 'refused' };
}

/** The query that this message settles. Status Ok with nothing else is only a receipt. */
function settledBy(message: Inbound): string | undefined {
  if (message.type === 'Advisory')
    return lastMember(message.advisoryType) === 'unreadablemessage' ? message.inRelationTo : undefined;
  if (message.type !== 'Response') return undefined;
  const { status, service } = message.record;
  return status.code === 'Ok' && service === 'unknown' ? undefined : message.inResponseTo;
}

export function receive(session: DiallingSession, message: Inbound, now: number, newId: NewId): Next {
  const { phase, version } = session;
  if (phase === 'closed') return { session, send: [] };
  const send = acknowledgement(message);
  switch (message.type) {
    case 'Unreadable':
      return { session, send: [unreadableAdvisory(message, newId())] };
    case 'SessionOpenResponse':
      if (session.phase === 'opening') return answered(session, message, now);
      break;
    // Either end may open the session (section 5.6.1).
    case 'SessionOpenRequest': {
      const type = 'SessionOpenResponse';
      if (phase !== 'opening') return { session, send: [{ type, status: 'RedundantSession', version }] };
      const theirs = versionIn(message) ?? version;
      return open(theirs, message, now, [{ type, status: 'Ok', version: theirs }]);
    }
    case 'SessionCloseRequest':
      return { ...disconnect(session, 'closed'), send: [{ type: 'SessionCloseResponse' }] };
    case 'SessionCloseResponse':
      return { ...disconnect(session, 'closed'), send: [{ type: 'Ok' }] };
  }
  if (!isRunning(session)) return { session, send };
  const settled = settledBy(message);
  const heard = {
    ...session,
    missed: 0,
    outstanding: session.outstanding.filter(({ id }) => id !== settled),
  };
  if (phase === 'open' && isGoingOutOfService(message))
    return { ...run({ ...heard, phase: 'draining' }, now, send), down: 'out-of-service' };
  return run(heard, now, send);
}

export function ask(session: DiallingSession, query: Query, now: number): Next {
  if (session.phase !== 'open')
    return { session, send: [], failed: [{ answers: query.id, cause: 'unreachable' }] };
  const outstanding = [...session.outstanding, { id: query.id, due: now + ANSWER_TIME }];
  return run({ ...session, outstanding }, now, [{ type: 'Request', query }]);
}

/** The call that this query was made for is over (section 3.2.3.6). */
export function complete(session: DiallingSession, inRelationTo: string, newId: NewId): Next {
  if (!isRunning(session)) return { session, send: [] };
  return { session, send: [{ type: 'Advisory', id: newId(), advisoryType: 'CallComplete', inRelationTo }] };
}

/** Heartbeats go out even amid other traffic, in case the ALI counts nothing else. */
export function wake(session: DiallingSession, now: number): Next {
  if (!isRunning(session)) return disconnect(session, 'silent');
  const beats = now >= session.nextBeat;
  if (beats && session.missed >= session.missedLimit) return disconnect(session, 'silent');
  const outstanding = session.outstanding.filter(({ due }) => due > now);
  const beat = beats && { nextBeat: now + session.interval, missed: session.missed + 1 };
  return {
    ...run({ ...session, ...beat, outstanding }, now, beats ? [{ type: 'SessionOk' }] : []),
    failed: session.outstanding
      .filter(({ due }) => due <= now)
      .map(({ id }) => ({ answers: id, cause: 'timeout' })),
  };
}

export function leave(session: DiallingSession, now: number): Next {
  const { phase, version } = session;
  if (phase === 'closing') return { session, send: [] };
  if (!isRunning(session)) return { session: { phase: 'closed', version }, send: [] };
  return { ...close(version, now), down: phase === 'open' ? 'stopping' : undefined };
}

/** The connection is gone, and with it every answer still to come. */
export function disconnect(session: DiallingSession, cause: DownCause): Next {
  const { phase, version } = session;
  const lost = isRunning(session) ? session.outstanding : [];
  return {
    session: { phase: 'closed', version },
    send: [],
    down: phase === 'open' || phase === 'opening' ? cause : undefined,
    failed: lost.map(({ id }) => ({ answers: id, cause: 'unreachable' })),
  };
}
