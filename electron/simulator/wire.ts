/** What an observer of the simulated network is told: everything on the wire, with its time and verdict. */
import type { AliRecord } from '../../shared/ali/record.ts';
import type { AliRequest, ConsumerMessage } from './consumer-messages.ts';

export const ALI_NAMES = ['A', 'B'] as const;
export type AliName = (typeof ALI_NAMES)[number];

export type DownReason =
  'unreachable' | 'closed' | 'open-unanswered' | 'open-refused' | 'silence' | 'out-of-service' | 'fault';

export type RequestVerdict =
  | 'accepted'
  /** The accepted rebid, come again by way of the other ALI (BID-0013 section 6.1). */
  | 'twin'
  /** The call's first Phase II has not been delivered. */
  | 'premature'
  /** Another rebid of the call is under way. */
  | 'overlapping'
  | 'incomplete'
  | 'no-such-call'
  | 'unsupported';

export type Happening =
  | { readonly kind: 'dialling' | 'open' }
  | { readonly kind: 'down'; readonly reason: DownReason }
  | { readonly kind: 'sent'; readonly xml: string }
  | {
      readonly kind: 'received';
      readonly xml: string;
      readonly message: ConsumerMessage;
      /** Where the message breaks the schemas. */
      readonly problems: readonly string[];
    }
  /** Follows the `sent` of a Response's first copy. */
  | {
      readonly kind: 'response';
      readonly id: string;
      readonly record: AliRecord;
      readonly inResponseTo?: string;
    }
  /** A Response had its Ok in time, `after` this many milliseconds. */
  | { readonly kind: 'acknowledged'; readonly id: string; readonly after: number }
  | { readonly kind: 'resent'; readonly id: string; readonly reason: 'overdue' | 'unreadable' }
  | {
      readonly kind: 'request';
      readonly request: AliRequest;
      readonly verdict: RequestVerdict;
      readonly callId?: string;
      /** Milliseconds since the call's last Phase II left for this workstation. ESRE0062 section 3.4 wants 35 s. */
      readonly sincePhase2?: number;
    };

export type WireEvent = Happening & {
  readonly at: string;
  /** On the monotonic clock. */
  readonly tick: number;
  readonly ali: AliName;
  /** As `host:port`. */
  readonly workstation: string;
};
