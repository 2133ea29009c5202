/** The seam between the station and any way of getting locations. Nothing on the station's side knows a wire format. */
import type { AliRequest, HandoverRequest, RequestKind } from '../../../shared/ali/request.ts';
import type { Alarm, LinkEvent, Reach } from '../../../shared/journal/entry.ts';
import type { Clock } from '../../../shared/time.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';

/** What the station gives a link. */
export interface LinkContext {
  readonly clock: Clock;
  readonly checker: XmlChecker;
  /** Journals the event and puts it on the board at once. */
  record(event: LinkEvent): void;
  /** Settles once what was recorded is safe to acknowledge. */
  flushed(): Promise<void>;
  /** Hears how long a message with news took to answer. */
  answered?(milliseconds: number): void;
  /** An ID for a connection or a message, never used before. */
  newId(): string;
  /** Raises the alarm known by `key`, or with `undefined` clears it. */
  setAlarm(key: string, alarm: Alarm | undefined): void;
}

/**
 * A link records `link-up` for each connection that can be asked, and `link-down` when it is lost. One with no socket
 * to keep makes up a connection with `newId`. The station decides what to ask and when, and names the connections.
 * The link records each answer as `received`, with the request's ID in `answers`, or else records `request-failed`.
 */
export interface Link {
  /** It is journalled and shown, so it holds no secret. */
  readonly name: string;
  readonly reach: Reach;
  /** It is sent no other kind of request. */
  readonly takes: readonly RequestKind[];
  /** How many ALIs it has when all is well. */
  readonly expected: number;
  /** The port that it listens on now, if any. */
  readonly port?: number | undefined;
  /** Settles after the first attempt. If that failed the link keeps trying, and records `link-down` or raises an alarm. */
  start(): Promise<void>;
  /** Sends the request on those of these connections that are its own. */
  ask?(request: AliRequest, connections: readonly string[]): void;
  /** The same, for a link that takes `handover`. */
  resolve?(request: HandoverRequest, connections: readonly string[]): void;
  /** The call that this `locate` request was made for is over. */
  complete?(request: AliRequest): void;
  close(): Promise<void>;
}
