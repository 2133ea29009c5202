/** Every IPC channel, and what it carries. The preload shares this file, so it imports only types. */
import type { SaveOutcome } from '../../shared/bridge/bridge.ts';
import type { Reply } from '../../shared/bridge/commands.ts';
import type { Preferences } from '../../shared/bridge/preferences.ts';

/** What the page may invoke, and the answer to each. Its one argument is never trusted. */
export interface Answers {
  /** Starts the feed afresh, from a snapshot. */
  'ali:subscribe': undefined;
  'ali:unsubscribe': undefined;
  'ali:request': Reply;
  'ali:load-preferences': Preferences;
  'ali:save-preferences': undefined;
  'ali:print-page': boolean;
  'ali:make-pdf': boolean;
  'ali:save-pdf': SaveOutcome;
  'ali:downloaded': boolean;
  /** The answer to a ping. */
  'ali:pong': undefined;
}

export type Channel = keyof Answers;

/** From the main process to the page. It carries a `FeedEvent`. */
export const FEED_CHANNEL = 'ali:feed';

/** From the main process to the page, which must answer or be taken for hung. */
export const PING_CHANNEL = 'ali:ping';
