/**
 * A supervisor's machine, answering other workstations. A workstation's credential gets it no history: it must also
 * give a supervisor's name and password, which are checked against this machine's own settings.
 */
import type { Msg } from '@nats-io/transport-node';
import { type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import { MAX_SUBJECT_LENGTH, type PageAct, type ReviewAct } from '../../../../shared/review/act.ts';
import { describeQuery } from '../../../../shared/review/query.ts';
import { MINUTE } from '../../../../shared/time.ts';
import { Turns } from '../../../../shared/turns.ts';
import { PasswordCheck } from '../../review/password-check.ts';
import type { Bus, Joined } from '../bus.ts';
import type { CentreOptions } from '../centre.ts';
import { speakerOf, subjectOf } from '../names.ts';
import { decode } from '../wire.ts';
import type { Archive } from './archive.ts';
import { Cloakroom } from './cloakroom.ts';
import { isAnswerable, sendAnswer } from './exchange.ts';
import { ANY_MACHINE, type Question, type Request, requestSchema } from './messages.ts';
import { makeKeyPair, type Sealed, unseal } from './seal.ts';

export const ANSWERING = 'answering Review';

export const TICKET_LIFE = 5 * MINUTE;

const MAX_TICKETS = 1000;

interface Ticket {
  readonly supervisor: string;
  /** A screen renews its results every few seconds, and each search is worth one entry. */
  lastNoted?: string;
}

/** Nothing, for a question that gives no call, or only more of what was journalled. */
function actOf(question: Question): PageAct | undefined {
  switch (question.type) {
    case 'search-centre':
      return { kind: 'search', subject: describeQuery(question.query ?? {}) };
    case 'select-at-centre':
      return { kind: 'search', subject: `all of ${describeQuery(question.query ?? {})}` };
    case 'read-history':
      return { kind: 'view', subject: `${question.journal} ${question.key}` };
    case 'read-centre-locations': {
      const subject = [question.journal, ...question.calls.map(({ key }) => key)].join(' ');
      return { kind: 'export', subject: subject.slice(0, MAX_SUBJECT_LENGTH), count: question.calls.length };
    }
    default:
      return undefined;
  }
}

export class Answering {
  readonly #bus: Bus;
  readonly #archive: Archive;
  readonly #options: CentreOptions;
  /** Not the one of this machine's own screen, which no workstation may lock. */
  readonly #check: PasswordCheck;
  /** The check takes one password at a time, and two people may sign in at once. */
  readonly #attempts = new Turns();
  readonly #keys = makeKeyPair();
  readonly #tickets: Cloakroom<Ticket>;

  constructor(bus: Bus, archive: Archive, options: CentreOptions) {
    const { settings, clock } = options;
    this.#bus = bus;
    this.#archive = archive;
    this.#options = options;
    this.#check = new PasswordCheck(settings.supervisors ?? [], clock);
    this.#tickets = new Cloakroom(clock, { life: TICKET_LIFE, room: MAX_TICKETS });
  }

  /** Until the connection ends. Where the servers ask for no credentials, nobody needs to ask, and anybody could guess. */
  async serve(joined: Joined): Promise<void> {
    if (!joined.readsAll || !joined.nats.info?.auth_required) return;
    // An asker that gets no answer gives up by itself, and says so.
    const take = (message: Msg): void => void this.#take(joined, message).catch(() => undefined);
    const listen = (machine: string): Promise<void> =>
      this.#bus.subscribe(ANSWERING, joined, subjectOf('review', '*', machine), take);
    await Promise.all([listen(ANY_MACHINE), listen(this.#options.run)]);
  }

  async #take(joined: Joined, message: Msg): Promise<void> {
    const request = isAnswerable(message) ? decode(requestSchema, message.data) : undefined;
    if (request) await sendAnswer(message, await this.#answer(joined, speakerOf(message.subject), request));
    else this.#bus.refusedMessages++;
  }

  async #answer(joined: Joined, member: string, request: Request): Promise<object> {
    if (request.kind === 'who-answers') return { machine: this.#options.run, key: this.#keys.key };
    if (request.kind === 'sign-in') return this.#signIn(member, request.name, request.password);
    const ticket = this.#tickets.find(member, request.ticket);
    if (!ticket) return refuse('signed-out');
    const act = actOf(request.question);
    if (act && (act.kind !== 'search' || act.subject !== ticket.lastNoted)) {
      await this.#note(ticket.supervisor, member, act);
      if (act.kind === 'search') ticket.lastNoted = act.subject;
    }
    return this.#archive.answer(joined, request.question, member);
  }

  async #signIn(member: string, name: string, sealed: Sealed): Promise<Reply<string>> {
    const password = unseal(sealed, this.#keys, member);
    if (password === undefined) {
      this.#bus.refusedMessages++;
      return refuse('centre-failed');
    }
    const attempt = await this.#attempts.take(() => this.#check.attempt(name, password));
    if (attempt.kind === 'too-soon') return refuse('too-many-tries');
    await this.#note(attempt.name, member, { kind: attempt.kind === 'right' ? 'sign-in' : 'sign-in-failed' });
    if (attempt.kind === 'wrong') return refuse('centre-refused');
    return { ok: true, value: this.#tickets.leave(member, { supervisor: attempt.name }) };
  }

  async #note(by: string, from: string, act: ReviewAct): Promise<void> {
    const { ledger } = this.#options;
    if (!ledger.record({ type: 'review', by, from, act }))
      throw new Error('The journal is taking no entries');
    await ledger.journal.flushed();
  }
}
