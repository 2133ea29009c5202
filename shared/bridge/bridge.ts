/** The one contract between a screen and the station, which the desktop app and the web host both serve. */
import type { Undo } from '../time.ts';
import type { Command, Reply, Result } from './commands.ts';
import type { FeedEvent } from './feed.ts';
import type { Preferences } from './preferences.ts';

/** A host passes each GET or HEAD under this path to the backend. */
export const MAP_PATH = '/map/';

export interface MapRequest {
  readonly method: string;
  /** The path of a URL, as it came. */
  readonly pathname: string;
  /** The Range header. */
  readonly range?: string | undefined;
}

/** In HTTP's terms. A missing file is a 404, and any other fault a 5xx. The body of either is its cause. */
export interface MapAnswer {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  /** A file is read as its pieces are taken, and throws if it cannot be finished. One left unread holds nothing open. */
  readonly body: string | Uint8Array<ArrayBuffer> | AsyncIterable<Uint8Array>;
}

/**
 * Tells one screen from another, by identity, on a host that serves several. A sign-in belongs to the screen that
 * made it, and ends with its subscription. A host with one window names none, and signs in the whole station.
 */
export type ScreenId = object;

/** The station's end, which a host carries to its screens. */
export interface Backend {
  /** The listener gets a snapshot, or the set-up event, before this returns. */
  subscribe(listener: (event: FeedEvent) => void, screen?: ScreenId): Undo;
  /** Takes anything, validates it, and never rejects. */
  request(command: unknown, screen?: ScreenId): Promise<Reply>;
  /** Serves the addresses in the view's `map`, and no others. Never rejects. */
  readMap(request: MapRequest): Promise<MapAnswer>;
  close(): Promise<void>;
}

export type SaveOutcome = 'saved' | 'cancelled' | 'unsaved';

/** The screen's end. The desktop app's preload offers it as `window.aliConsole`. */
export interface Bridge {
  /** A snapshot comes first, and again after every reconnection. */
  subscribe(listener: (event: FeedEvent) => void): Undo;
  /** Never rejects: when the station cannot be reached, the refusal is `unavailable`. */
  request<C extends Command>(command: C): Promise<Reply<Result<C>>>;
  loadPreferences(): Promise<Preferences>;
  savePreferences(preferences: Preferences): Promise<void>;
  /** Where the host can, sends the page to the default printer with no dialog. False when that failed. */
  readonly printPage?: () => Promise<boolean>;
  /** Where the host can, `make` takes a PDF of the page, and `save` then asks where to keep it. */
  readonly pdf?: { make(): Promise<boolean>; save(name: string): Promise<SaveOutcome> };
  /** Where the host saves downloads itself, whether the one of that name was written. A browser tells its user. */
  readonly downloaded?: (name: string) => Promise<boolean>;
}
