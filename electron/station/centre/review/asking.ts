/** Puts a signed-in supervisor's questions to a supervisor's machine, from a workstation that may not read the history. */
import type { z } from 'zod';
import { type Reply, refuse } from '../../../../shared/bridge/commands.ts';
import { SECOND } from '../../../../shared/time.ts';
import type { SignedIn } from '../../review/session.ts';
import type { Bus } from '../bus.ts';
import type { Connection } from '../dial.ts';
import { type Exchange, exchange } from './exchange.ts';
import {
  ANSWER_SCHEMAS,
  ANY_MACHINE,
  type Offer,
  offerSchema,
  type Question,
  type Request,
  ticketSchema,
} from './messages.ts';
import { seal } from './seal.ts';

const OFFER_TIME = SECOND;
const QUICK_TIME = 4 * SECOND;

/** For a question that reads a journal. A screen waits 15 s. */
const SLOW_TIME = 13 * SECOND;

interface Pass {
  readonly machine: string;
  readonly ticket: string;
}

/** It lasts for one sign-in. */
export class Asking {
  readonly #bus: Pick<Bus, 'refusedMessages'>;
  readonly #who: SignedIn;
  /** To try the same password again would only run up their throttles. */
  readonly #refusedBy = new Set<string>();
  #pass?: Promise<Reply<Pass>>;
  /** The one that answered last, which holds any selection that is being read. */
  #machine?: Offer;

  constructor(bus: Pick<Bus, 'refusedMessages'>, who: SignedIn) {
    this.#bus = bus;
    this.#who = who;
  }

  /** It tries once more when the ticket has run out or its machine has gone. */
  async ask(connection: Connection, question: Question): Promise<Reply> {
    for (let tries = 0; tries < 2; tries++) {
      this.#pass ??= this.#obtainPass(connection).catch(() => refuse('centre-failed'));
      const used = this.#pass;
      const pass = await used;
      const answer = pass.ok && (await this.#put(connection, pass.value, question));
      if (typeof answer === 'object' && (answer.ok || answer.refusal !== 'signed-out')) return answer;
      if (this.#pass === used) this.#pass = undefined;
      if (!pass.ok) return pass;
      if (answer === undefined) break;
    }
    return refuse('centre-failed');
  }

  #put(
    connection: Connection,
    { machine, ticket }: Pass,
    question: Question,
  ): Promise<Reply | 'nobody' | undefined> {
    const schema: z.ZodType<Reply> = ANSWER_SCHEMAS[question.type];
    const patience = 'journal' in question ? SLOW_TIME : QUICK_TIME;
    return this.#first(connection, {
      machine,
      request: { kind: 'question', ticket, question },
      schema,
      patience,
    });
  }

  async #obtainPass(connection: Connection): Promise<Reply<Pass>> {
    const { name, password } = this.#who;
    let failure = refuse('centre-unattended');
    for await (const offer of this.#machines(connection)) {
      const { machine, key } = offer;
      const request: Request = { kind: 'sign-in', name, password: seal(password, key, connection.member) };
      const answer = this.#refusedBy.has(machine)
        ? refuse('centre-refused')
        : await this.#first(connection, { machine, request, schema: ticketSchema, patience: QUICK_TIME });
      if (answer === 'nobody') continue;
      if (answer?.ok) {
        this.#machine = offer;
        return { ok: true, value: { machine, ticket: answer.value } };
      }
      if (answer?.refusal === 'centre-refused') this.#refusedBy.add(machine);
      failure = refuse(answer?.refusal ?? 'centre-failed');
    }
    this.#machine = undefined;
    return failure;
  }

  async *#machines(connection: Connection): AsyncGenerator<Offer> {
    if (this.#machine) yield this.#machine;
    for await (const offer of this.#exchange(connection, {
      machine: ANY_MACHINE,
      request: { kind: 'who-answers' },
      schema: offerSchema,
      patience: OFFER_TIME,
    })) {
      if (offer !== 'nobody') yield offer;
    }
  }

  /** Nothing, when no sound answer came in time. */
  async #first<Answer>(
    connection: Connection,
    asked: Omit<Exchange<Answer>, 'onRefused'>,
  ): Promise<Answer | 'nobody' | undefined> {
    for await (const answer of this.#exchange(connection, asked)) return answer;
    return undefined;
  }

  #exchange<Answer>(
    connection: Connection,
    asked: Omit<Exchange<Answer>, 'onRefused'>,
  ): AsyncGenerator<Answer | 'nobody'> {
    return exchange(connection, { ...asked, onRefused: () => this.#bus.refusedMessages++ });
  }
}
