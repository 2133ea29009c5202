/** The seam between the station and any way of getting locations. Nothing on the station's side knows a wire format. */
import type { AliRequest } from '../../../shared/ali/request.ts';
import type { CallNews } from '../../../shared/calls/telephony.ts';
import type { Alarm, LinkEvent } from '../../../shared/journal/entry.ts';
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

export interface Link {
  readonly name: string;
  /** How many ALIs it has when all is well. */
  readonly expected: number;
  /** The port that it listens on now, if any. */
  readonly port: number | undefined;
  /** Settles after the first attempt. If that failed there is an alarm, and the link keeps trying. */
  start(): Promise<void>;
  /** Sends the request on those of these connections that are its own. */
  ask(request: AliRequest, connections: readonly string[]): void;
  /** A call that the phone system announced or ended, at any position. A link whose ALIs push has no use for it. */
  hear?(news: CallNews): void;
  close(): Promise<void>;
}
