/** Tells the centre of each missed call that is marked handled here, and clears those that colleagues marked. */
import { hash } from 'node:crypto';
import type { Call } from '../../../../shared/calls/call.ts';
import { isAttempt } from '../../../../shared/calls/handled-elsewhere.ts';
import { SECOND } from '../../../../shared/time.ts';
import { dayOf, journalFolder, listFiles } from '../../journal/files.ts';
import { survive } from '../../report-defect.ts';
import type { Bus, Joined } from '../bus.ts';
import type { CentreOptions } from '../centre.ts';
import { LogFollower, type Taker } from '../follow-log.ts';
import { MISSED, speakerOf, subjectOf } from '../names.ts';
import { decode, encode } from '../wire.ts';
import { HANDLING_LIFE, type Handling, handlingOf, handlingSchema } from './handling.ts';

const TELLING = 'telling of missed calls';
const HEARING = 'hearing of missed calls';

/** Handlings whose call the ALI may yet push here. */
const MAX_EARLY = 500;

/** Small lots leave room for calls while days of news are read. A short heartbeat soon shows that a server has gone. */
const READING = { max_messages: 50, expires: 10 * SECOND, idle_heartbeat: 2 * SECOND };

interface Heard extends Handling {
  readonly member: string;
}

/** Today's news must not wait while years of history are folded. */
async function lastTooOld({ dataDir, clock }: CentreOptions): Promise<number> {
  const since = dayOf({ at: new Date(clock.wall() - HANDLING_LIFE).toISOString() });
  const recent = (await listFiles(journalFolder(dataDir))).find(({ day }) => day >= since);
  return recent ? recent.firstSeq - 1 : 0;
}

export class MissedSharing {
  readonly #bus: Bus;
  readonly #options: CentreOptions;
  readonly #early: Heard[] = [];
  /** The last entry whose changes were looked at. */
  #seen: number;

  constructor(bus: Bus, options: CentreOptions) {
    this.#bus = bus;
    this.#options = options;
    this.#seen = options.ledger.logHead;
    const follower = new LogFollower(options.ledger, options.dataDir, 'missed');
    bus.whileJoined(HEARING, (joined, signal) => this.#listen(joined, signal));
    bus.whileJoined(TELLING, (joined, signal) => {
      const taker: Taker = {
        store: async () => (await joined.jsm.streams.info(MISSED)).created,
        beginAfter: () => lastTooOld(options),
        take: ({ calls }) => this.#tell(joined, calls),
        gotOn: () => bus.failures.delete(TELLING),
      };
      return follower.follow(taker, signal);
    });
  }

  boardChanged(): void {
    const { board, logHead } = this.#options.ledger;
    const seen = this.#seen;
    if (logHead === seen) return;
    this.#seen = logHead;
    const isNews = ({ missed, revision }: Call): boolean => missed !== undefined && revision > seen;
    const { joined } = this.#bus;
    const handled = board.calls.filter(isNews);
    // This is only for speed. The follower tells of each again, until the centre has it.
    if (joined && handled.length > 0) this.#tell(joined, handled).catch(() => undefined);
    for (const call of board.missed.filter(isNews)) {
      const heard = this.#early.find((each) => isAttempt(call, each));
      // Not from within the recording of another entry.
      if (heard) queueMicrotask(() => survive(HEARING, () => this.#clear(heard)));
    }
  }

  async #tell({ js, member }: Joined, calls: readonly Call[]): Promise<void> {
    const { ledger, settings } = this.#options;
    for (const call of calls) {
      const handling = handlingOf(call, ledger.journal.now().tick, settings.retentionDays);
      if (!handling) continue;
      const message = encode(handling);
      await js.publish(subjectOf('missed', member), message, { msgID: hash('sha256', message) });
    }
  }

  /** From the stream's start each time, since news that clears nothing costs nothing. */
  async #listen({ js }: Joined, signal: AbortSignal): Promise<void> {
    const messages = await (await js.consumers.get(MISSED)).consume(READING);
    const stop = (): void => messages.stop();
    signal.addEventListener('abort', stop);
    try {
      signal.throwIfAborted();
      this.#bus.failures.delete(HEARING);
      for await (const { data, subject } of messages) this.#hear(data, speakerOf(subject));
    } finally {
      signal.removeEventListener('abort', stop);
      stop();
    }
    throw new Error('the stream of missed calls ended');
  }

  #hear(data: Uint8Array, member: string): void {
    const handling = decode(handlingSchema, data);
    if (!handling) this.#bus.refusedMessages++;
    else if (!this.#clear({ ...handling, member })) this.#early.push({ ...handling, member });
    if (this.#early.length > MAX_EARLY) this.#early.shift();
  }

  /** False when no call that it names is waiting here. */
  #clear(heard: Heard): boolean {
    const { ledger } = this.#options;
    const call = ledger.board.missed.find((each) => isAttempt(each, heard));
    const { signs, repeat, ...facts } = heard;
    if (call) ledger.record({ type: 'handled-elsewhere', call: call.key, ...facts });
    return call !== undefined;
  }
}
