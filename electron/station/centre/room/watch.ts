/** Hears the room for as long as a supervisor keeps asking, and then forgets it. At other times nothing is subscribed. */
import type { Subscription } from '@nats-io/transport-node';
import {
  type Announcement,
  announcementSchema,
  type RosterEntry,
} from '../../../../shared/centre/announcement.ts';
import { type Heard, ROOM_SILENCE, type RoomAnswer, type Unheard } from '../../../../shared/centre/room.ts';
import { type Clock, SECOND, type Undo } from '../../../../shared/time.ts';
import type { Bus, Joined } from '../bus.ts';
import { speakerOf, subjectOf } from '../names.ts';
import { readRoster } from './roster.ts';

/** After the last reading. */
export const WATCH_LAPSE = 30 * SECOND;

/** Several times the largest centre. */
const MAX_WORKSTATIONS = 500;

/** So that one member cannot fill the view and keep the others out of it. */
export const MAX_NAMESAKES = 8;

interface Word {
  readonly member: string;
  readonly announcement: Announcement;
  readonly heardAt: number;
}

interface Listening {
  readonly joined: Joined;
  readonly subscription: Subscription;
  readonly since: number;
}

export class RoomWatch {
  readonly #bus: Bus;
  readonly #clock: Clock;
  readonly #words = new Map<string, Word>();
  #roster: ReadonlyMap<string, RosterEntry> = new Map();
  #listening: Listening | undefined;
  #watcher: string | undefined;
  #cancelLapse: Undo | undefined;

  constructor(bus: Bus, clock: Clock) {
    this.#bus = bus;
    this.#clock = clock;
  }

  /** The supervisor who is looking. */
  get watcher(): string | undefined {
    return this.#watcher;
  }

  /** From memory. The first reading starts the watch, which fills within a heartbeat. */
  read(supervisor: string): RoomAnswer {
    this.#watcher = supervisor;
    this.#cancelLapse?.();
    this.#cancelLapse = this.#clock.after(WATCH_LAPSE, () => this.close());
    const { joined, status } = this.#bus;
    if (!joined || joined.nats.isClosed() || status.kind === 'alone') return { kind: 'alone' };
    if (this.#listening?.joined !== joined) this.#listening = this.#listen(joined);
    return { kind: 'room', workstations: [...this.#heard(), ...this.#unheard(this.#listening)] };
  }

  close(): void {
    this.#cancelLapse?.();
    this.#listening?.subscription.unsubscribe();
    this.#listening = undefined;
    this.#watcher = undefined;
    this.#words.clear();
  }

  #listen(joined: Joined): Listening {
    const subscription = joined.nats.subscribe(subjectOf('room', '*'), {
      callback: (error, message) => {
        const announcement = error ? undefined : this.#bus.check(announcementSchema, message);
        if (announcement) this.#hear(announcement, speakerOf(message.subject));
      },
    });
    // Without the roster, the room still has every workstation that speaks.
    readRoster(this.#bus, joined, MAX_WORKSTATIONS).then(
      (roster) => {
        this.#roster = roster;
      },
      () => undefined,
    );
    return { joined, subscription, since: this.#clock.monotonic() };
  }

  #hear(announcement: Announcement, member: string): void {
    const key = `${member} ${announcement.journal}`;
    if (this.#words.has(key) || this.#admits(member))
      this.#words.set(key, { member, announcement, heardAt: this.#clock.monotonic() });
    else this.#bus.refusedMessages++;
  }

  #admits(member: string): boolean {
    const namesakes = [...this.#words.values()].filter((word) => word.member === member);
    return this.#words.size < MAX_WORKSTATIONS && namesakes.length < MAX_NAMESAKES;
  }

  #heard(): Heard[] {
    return [...this.#words].map(([key, { member, announcement, heardAt }]) => {
      const quiet = this.#clock.monotonic() - heardAt;
      const speaking = quiet > ROOM_SILENCE ? 'silent' : 'live';
      return { ...announcement, key, member, quiet, presence: announcement.quitting ? 'quit' : speaking };
    });
  }

  #unheard({ since }: Listening): Unheard[] {
    const heard = new Set([...this.#words.values()].map(({ member }) => member));
    const presence = this.#clock.monotonic() - since > ROOM_SILENCE ? 'off' : 'awaited';
    return [...this.#roster]
      .filter(([member]) => !heard.has(member))
      .map(([member, entry]) => ({ ...entry, key: member, member, presence }));
  }
}
