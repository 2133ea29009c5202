/** The screen's copy of what the station last said, with the station's time and whether it has gone quiet. */
import type { Bridge } from '../../shared/bridge/bridge.ts';
import { type ConsoleView, type FeedEvent, PULSE_INTERVAL, patchView } from '../../shared/bridge/feed.ts';
import { type Call, findCall } from '../../shared/calls/call.ts';
import type { Undo } from '../../shared/time.ts';

/** Three missed pulses, and half of one for a busy machine. */
export const SILENCE_LIMIT = 3.5 * PULSE_INTERVAL;
const CLOCK_STEP = 250;
/** The first change is drawn at once. Those that follow within this many milliseconds are drawn together. */
const GATHER = { callOnScreen: 16, rest: 100 };

export type Feed =
  | { readonly type: 'connecting' }
  | Extract<FeedEvent, { type: 'set-up' }>
  | { readonly type: 'running'; readonly view: ConsoleView };

/** The station's two clocks, in milliseconds. */
export interface StationTime {
  readonly wall: number;
  readonly tick: number;
}

export interface ScreenState {
  readonly feed: Feed;
  readonly now: StationTime;
  /** The station has stopped answering, so whatever is drawn may be out of date. */
  readonly silent: boolean;
}

export interface Store {
  read(): ScreenState;
  subscribe(listener: () => void): Undo;
  start(): Undo;
}

function nextFeed(feed: Feed, event: FeedEvent): Feed {
  switch (event.type) {
    case 'set-up':
      return event;
    case 'snapshot':
      return { type: 'running', view: event.view };
    case 'patch':
      return feed.type === 'running' ? { type: 'running', view: patchView(feed.view, event.patch) } : feed;
    case 'pulse':
      return feed;
  }
}

function callOnScreen(feed: Feed): Call | undefined {
  return feed.type === 'running' ? findCall(feed.view, feed.view.onScreen) : undefined;
}

/** Runs `act` at once, and then no more than once in `interval`, never dropping the last wish. */
function paced(interval: number, act: () => void): { ask(): void; stop(): void } {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let wanted = false;
  function stop(): void {
    clearTimeout(timer);
    timer = undefined;
  }
  function ask(): void {
    wanted = timer !== undefined;
    if (wanted) return;
    timer = setTimeout(() => {
      stop();
      if (wanted) ask();
    }, interval);
    act();
  }
  return { ask, stop };
}

export function createStore(bridge: Pick<Bridge, 'subscribe'>): Store {
  const listeners = new Set<() => void>();
  let feed: Feed = { type: 'connecting' };
  let heard = { at: performance.now(), wall: 0, tick: 0 };
  let state = current();
  // Apart, so that a surge of other positions' calls never makes the call on screen wait its turn.
  const urgent = paced(GATHER.callOnScreen, publish);
  const routine = paced(GATHER.rest, publish);

  function current(): ScreenState {
    const quiet = performance.now() - heard.at;
    const now = { wall: heard.wall + quiet, tick: heard.tick + quiet };
    return { feed, now, silent: quiet > SILENCE_LIMIT };
  }

  function publish(): void {
    state = current();
    for (const listener of listeners) listener();
  }

  function receive(event: FeedEvent): void {
    feed = nextFeed(feed, event);
    const time = 'now' in event ? { wall: Date.parse(event.now.at), tick: event.now.tick } : heard;
    heard = { ...time, at: performance.now() };
    const isUrgent = event.type === 'snapshot' || callOnScreen(feed) !== callOnScreen(state.feed);
    if (isUrgent) urgent.ask();
    else if (event.type === 'patch') routine.ask();
    else publish();
  }

  return {
    read: (): ScreenState => state,
    subscribe(listener: () => void): Undo {
      listeners.add(listener);
      return (): void => void listeners.delete(listener);
    },
    start(): Undo {
      const clock = setInterval(publish, CLOCK_STEP);
      const unsubscribe = bridge.subscribe(receive);
      return (): void => {
        unsubscribe();
        clearInterval(clock);
        urgent.stop();
        routine.stop();
      };
    },
  };
}
