/** The wire in words, for the person who runs the simulated network. */
import { SECOND } from '../../shared/time.ts';
import type { DownReason, Happening, RequestVerdict, WireEvent } from './wire.ts';

export const AGAIN = 'Dialling again in 30 s.';

const DOWN: Record<DownReason, string> = {
  unreachable: `could not connect. Check the address, and that the workstation is running. ${AGAIN}`,
  closed: `the workstation closed the connection. Check that it allows this machine's address. ${AGAIN}`,
  'open-unanswered': `no SessionOpenResponse came within 2 s. ${AGAIN}`,
  'open-refused': `the workstation refused the session. ${AGAIN}`,
  silence: `the workstation stopped answering. ${AGAIN}`,
  'out-of-service': `the workstation went out of service. ${AGAIN}`,
  fault: 'down, until it is restored.',
};

const VERDICTS: Record<RequestVerdict, string> = {
  accepted: 'accepted',
  twin: 'accepted, as on the other ALI',
  premature: 'refused, since the call has had no Phase II',
  overlapping: 'refused, since another is under way',
  incomplete: 'refused, since it lacks its ID, number, ESRD or position',
  'no-such-call': 'refused, since no such call is live',
  unsupported: 'refused, since only Rebid and Manual are served',
};

function wordsFor(event: Happening): string | undefined {
  switch (event.kind) {
    case 'open':
      return 'session open.';
    case 'down':
      return DOWN[event.reason];
    case 'resent':
      return `Response ${event.id} ${event.reason === 'overdue' ? 'had no Ok within 2 s' : 'could not be read'}, and was sent again.`;
    case 'request': {
      const { request, verdict, sincePhase2 } = event;
      const wait = sincePhase2 === undefined ? '' : `, ${(sincePhase2 / SECOND).toFixed(1)} s after Phase II`;
      return `${request.type ?? 'untyped'} request for ${request.number ?? 'no number'}${wait}: ${VERDICTS[verdict]}.`;
    }
    case 'received':
      if (event.message.kind === 'unreadable') return 'a message could not be read.';
      return event.problems[0] && `a message breaks the schemas: ${event.problems[0]}`;
    default:
      return undefined;
  }
}

/** Nothing, for routine traffic. Always one line, with nothing in it that a terminal would obey. */
export function commentOn(event: WireEvent): string | undefined {
  const words = wordsFor(event)?.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ');
  return words && `${event.at} ALI ${event.ali} to ${event.workstation}: ${words}`;
}
