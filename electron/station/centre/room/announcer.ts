/** Tells the room how this workstation is, on each change and on a heartbeat. The servers keep none of it. */
import { type Announcement, activityOf } from '../../../../shared/centre/announcement.ts';
import { HEARTBEAT } from '../../../../shared/centre/room.ts';
import type { Ledger } from '../../ledger.ts';
import { survive } from '../../report-defect.ts';
import { type Bus, pause } from '../bus.ts';

/** In milliseconds. Changes this close go out as one, and well after the acknowledgement of the first. */
const GATHER = 100;

interface Options {
  readonly ledger: Ledger;
  readonly release: string;
}

export class RoomAnnouncer {
  readonly #bus: Bus;
  readonly #options: Options;
  readonly #unsent: () => number | undefined;
  #said = '';
  #gathering: NodeJS.Timeout | undefined;
  #quitting: true | undefined;

  constructor(bus: Bus, options: Options, unsent: () => number | undefined) {
    this.#bus = bus;
    this.#options = options;
    this.#unsent = unsent;
    bus.whileJoined('announcing', async (_, signal) => {
      while (!signal.aborted) {
        this.#announce('always');
        await pause(HEARTBEAT, signal);
      }
    });
  }

  changed(): void {
    if (this.#quitting || !this.#bus.joined) return;
    this.#gathering ??= setTimeout(() => {
      this.#gathering = undefined;
      this.#announce('if-changed');
    }, GATHER);
  }

  /** Before the bus closes. If this last word is lost, the room shows silence instead. */
  close(): void {
    clearTimeout(this.#gathering);
    this.#quitting = true;
    this.#announce('always');
  }

  /** The ALI pushes every position's calls here, so most changes to the board are nothing to announce. */
  #announce(when: 'always' | 'if-changed'): void {
    survive('announcing to the room', () => {
      const { ledger, release } = this.#options;
      const activity = activityOf(ledger.board, ledger.alarms);
      const saying = JSON.stringify(activity);
      if (when === 'if-changed' && saying === this.#said) return;
      this.#said = saying;
      this.#bus.say('room', {
        position: ledger.board.seat.position,
        release,
        journal: ledger.journal.workstation,
        now: ledger.journal.now().tick,
        behind: this.#unsent(),
        quitting: this.#quitting,
        ...activity,
      } satisfies Announcement);
    });
  }
}
