/**
 * Tells the other workstations of each call that this one has held, and takes in what they tell. Each message is the
 * whole call, and is repeated, so that one that is lost, late or doubled does no harm.
 */
import { randomInt } from 'node:crypto';
import type { Board } from '../../../../shared/calls/board.ts';
import { awaitsRecord, type Call, findCall, isHearsay } from '../../../../shared/calls/call.ts';
import { findShared } from '../../../../shared/calls/colleague-identity.ts';
import { newsIn } from '../../../../shared/calls/colleague-news.ts';
import { showsAt } from '../../../../shared/calls/identity.ts';
import { MAX_SHARED, shareCall, vouches } from '../../../../shared/centre/shared-call.ts';
import type { Operator } from '../../../../shared/journal/entry.ts';
import { MINUTE, SECOND } from '../../../../shared/time.ts';
import type { Ledger } from '../../ledger.ts';
import { survive } from '../../report-defect.ts';
import { type Bus, pause } from '../bus.ts';
import { type LiveMessage, messageSchema } from './live-message.ts';
import { Silence } from './silence.ts';

const REPEAT_EVERY = 10 * SECOND;

/** After an outage a whole room says hello at once, and one answer serves them all. */
const HELLO_DELAY = SECOND / 4;

/** A workstation that the ALI never told of a call can learn of its end only from us. */
const END_REPEATED_FOR = 10 * MINUTE;

interface Options {
  readonly ledger: Ledger;
  readonly run: string;
  readonly by: Operator;
}

/** Every position holds an unassigned call, so only one that has acted on it has anything to tell. */
function isOurs(call: Call): boolean {
  const asked = call.rebids.some(({ elsewhere }) => !elsewhere);
  return !call.missed && (asked || (call.held && (!call.unclaimed || call.taken === true)));
}

/** It was first sent to this position, whoever has it now. */
function beganHere({ seat }: Board, call: Call): boolean {
  const { phone, missed, reports } = call;
  if (missed || isHearsay(call)) return false;
  if (phone && !phone.elsewhere) return showsAt(seat, phone.position);
  return !seat.lines && showsAt(seat, reports[0]?.record.position);
}

export class CallSharing {
  readonly #bus: Bus;
  readonly #options: Options;
  /** The calls that have been ours. One that was handed on stays, since the ALI may go on telling only us. */
  readonly #ours = new Set<string>();
  /** Each call that is about to be told, and whether it has moved. */
  readonly #due = new Map<string, boolean>();
  readonly #silence: Silence;
  readonly #rounds: ReturnType<typeof setInterval>;
  #board: Board;
  #seq: number;
  #hearing = false;
  #greeting?: ReturnType<typeof setTimeout>;

  constructor(bus: Bus, options: Options) {
    this.#bus = bus;
    this.#options = options;
    this.#board = options.ledger.board;
    this.#seq = options.ledger.journal.seq;
    this.#silence = new Silence(options.ledger);
    this.#rounds = setInterval(
      () => survive('missing colleagues', () => this.#silence.round()),
      REPEAT_EVERY,
    ).unref();
    for (const call of this.#board.calls)
      if (isOurs(call) || beganHere(this.#board, call)) this.#ours.add(call.key);
    bus.listen('live', messageSchema, (message, member) => this.#hear(message, member));
    bus.whileJoined('sharing calls', async (_, signal) => {
      bus.say('live', { kind: 'hello', run: options.run });
      // A room that joins together must not go on repeating itself together.
      for (let wait = randomInt(REPEAT_EVERY); !signal.aborted; wait = REPEAT_EVERY) {
        this.#tellAll();
        await pause(wait, signal);
      }
    });
  }

  boardChanged(): void {
    const [before, since] = [this.#board, this.#seq];
    this.#board = this.#options.ledger.board;
    this.#seq = this.#options.ledger.journal.seq;
    const { calls } = this.#board;
    if (calls === before.calls) return;
    for (const call of calls.filter(({ revision }) => revision > since)) {
      if (isOurs(call)) this.#ours.add(call.key);
      // What a colleague said has been said to all.
      if (this.#hearing || !this.#ours.has(call.key)) continue;
      const was = findCall(before, call.key);
      this.#tellSoon(call.key, was !== undefined && was.position !== call.position);
    }
    if (this.#ours.size > 2 * calls.length) this.#forgetRetired();
  }

  close(): void {
    clearInterval(this.#rounds);
    clearTimeout(this.#greeting);
  }

  #forgetRetired(): void {
    const present = new Set(this.#board.calls.map(({ key }) => key));
    for (const key of this.#ours) if (!present.has(key)) this.#ours.delete(key);
  }

  #hear(message: LiveMessage, member: string): void {
    const { ledger, run } = this.#options;
    if (message.run === run) return;
    if (message.kind === 'hello') {
      this.#greeting ??= setTimeout(() => this.#tellAll(), HELLO_DELAY).unref();
      return;
    }
    const hearing = { member, workstation: ledger.journal.workstation, tick: ledger.journal.now().tick };
    const vouched =
      this.#silence.awaitsWord && vouches(message.call) && findShared(ledger.board, message.call, hearing);
    if (vouched) this.#silence.heardOf(vouched.key);
    const news = newsIn(ledger.board, message.call, hearing);
    if (!news) return;
    this.#hearing = true;
    survive('recording what a colleague said', () =>
      ledger.record({ type: 'colleague', member, by: message.by, ...news }),
    );
    this.#hearing = false;
  }

  #tellAll(): void {
    clearTimeout(this.#greeting);
    this.#greeting = undefined;
    const since = this.#options.ledger.journal.now().tick - END_REPEATED_FOR;
    for (const { key, ended } of this.#board.calls)
      if (this.#ours.has(key) && (!ended || ended.tick > since)) this.#tellSoon(key, false);
  }

  /** After the ALI has had its Ok. */
  #tellSoon(key: string, moved: boolean): void {
    if (!this.#bus.joined) return;
    const waiting = this.#due.size > 0;
    this.#due.set(key, moved || (this.#due.get(key) ?? false));
    if (waiting) return;
    void this.#options.ledger.journal
      .flushed()
      .then(() => setImmediate(() => survive('sharing calls', () => this.#tellDue())));
  }

  #tellDue(): void {
    const { ledger, run, by } = this.#options;
    const due = [...this.#due];
    this.#due.clear();
    for (const [key, moved] of due) {
      const call = findCall(ledger.board, key);
      if (!call || awaitsRecord(call)) continue;
      const tell = (latest: number): boolean => {
        const shared = shareCall(call, ledger.journal.workstation, ledger.journal.now().tick, latest);
        return this.#bus.say('live', {
          kind: 'call',
          run,
          by,
          call: { ...shared, moved: moved || undefined },
        });
      };
      // A call that is too large for one message goes without its older reports.
      if (!tell(MAX_SHARED)) tell(1);
    }
  }
}
