/** The one contract between a screen and the station, which the desktop app and the web host both serve. */
import type { Undo } from '../time.ts';
import type { Command, Reply, Result } from './commands.ts';
import type { FeedEvent } from './feed.ts';
import type { Preferences } from './preferences.ts';

/** The station's end, which a host carries to its screens. */
export interface Backend {
  /** The listener gets a snapshot, or the set-up event, before this returns. */
  subscribe(listener: (event: FeedEvent) => void): Undo;
  /** Takes anything, validates it, and never rejects. */
  request(command: unknown): Promise<Reply>;
  close(): Promise<void>;
}

/** The screen's end. The desktop app's preload offers it as `window.aliConsole`. */
export interface Bridge {
  /** A snapshot comes first, and again after every reconnection. */
  subscribe(listener: (event: FeedEvent) => void): Undo;
  /** Never rejects: when the station cannot be reached, the refusal is `unavailable`. */
  request<C extends Command>(command: C): Promise<Reply<Result<C>>>;
  loadPreferences(): Promise<Preferences>;
  savePreferences(preferences: Preferences): Promise<void>;
}
