/** One instant on both of the station's clocks. */
export interface Moment {
  /** Wall-clock time, ISO 8601 in UTC. It is for people, and may jump either way. */
  readonly at: string;
  /** Milliseconds on a clock that never goes back, even across restarts. Every timer runs on it. */
  readonly tick: number;
}

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** Cancels a timer or a subscription. Calling it twice is harmless. */
export type Undo = () => void;

/** The only source of time for the station and the simulator, so that a test can replace it. */
export interface Clock {
  /** Milliseconds since 1970. */
  wall(): number;
  /** Milliseconds since some fixed point in this process. */
  monotonic(): number;
  after(milliseconds: number, callback: () => void): Undo;
}
