/** An ALI that we ask over AQS.SOAP (NENA 04-005 section 6). */
import { setMaxListeners } from 'node:events';
import { ALI_REQUESTS, type AliRequest } from '../../../../shared/ali/request.ts';
import { queryOf } from '../../../../shared/aqs/query.ts';
import type { DownCause, News, Origin, Reach } from '../../../../shared/journal/entry.ts';
import type { Operation } from '../../../../shared/soap/operations.ts';
import { afterPoll, type PollResult, RETRY, UNPOLLED } from '../../../../shared/soap/polling.ts';
import { readAdvisoryReply, readQueryReply } from '../../../../shared/soap/reply.ts';
import { SECOND, type Undo } from '../../../../shared/time.ts';
import { rawOf } from '../../journal/line.ts';
import { type HttpOutcome, type HttpResponse, publicAddress } from '../../net/http-client.ts';
import { reportDefect } from '../../report-defect.ts';
import type { SoapLinkSettings } from '../../settings/soap-link-schema.ts';
import type { Link, LinkContext } from '../link.ts';
import { Endpoint, exchangeFailure, type Failure, replyFailure } from './endpoint.ts';

/** An advisory needs no search of a database, and no carrier. */
const ADVISORY_TIME = 10 * SECOND;

/** A silent ALI holds up the station's start for no longer than this. */
const START_TIME = SECOND;

export class SoapLink implements Link {
  readonly name: string;
  readonly reach: Reach;
  readonly takes = ALI_REQUESTS;
  readonly expected = 1;
  readonly #settings: SoapLinkSettings;
  readonly #context: LinkContext;
  readonly #endpoint: Endpoint;
  readonly #stopping = new AbortController();
  readonly #work = new Set<Promise<void>>();
  /** Each spell of being up is a connection of its own. */
  #origin: Origin;
  #up = false;
  #polling = UNPOLLED;
  #cancelTimer: Undo | undefined;

  constructor(settings: SoapLinkSettings, context: LinkContext) {
    const url = new URL(settings.url);
    this.name = `${settings.type} ${publicAddress(url)}`;
    this.reach = settings.pollSeconds > 0 ? 'polls' : 'on-demand';
    this.#settings = settings;
    this.#context = context;
    this.#endpoint = new Endpoint(settings, context);
    this.#origin = { link: this.name, peer: url.host, connection: context.newId() };
    setMaxListeners(0, this.#stopping.signal);
  }

  start(): Promise<void> {
    return new Promise((resolve) => {
      const cancel = this.#context.clock.after(START_TIME, resolve);
      void this.#run(this.#watch()).then(cancel).then(resolve);
    });
  }

  ask(request: AliRequest, connections: readonly string[]): void {
    if (connections.includes(this.#origin.connection)) void this.#run(this.#query(request));
  }

  complete({ id }: AliRequest): void {
    if (this.#up) void this.#run(this.#advise(id));
  }

  async close(): Promise<void> {
    this.#stopping.abort();
    this.#cancelTimer?.();
    await Promise.all(this.#work);
    this.#goDown('stopping');
  }

  get #closed(): boolean {
    return this.#stopping.signal.aborted;
  }

  #run(work: Promise<void>): Promise<void> {
    const done: Promise<void> = work
      .catch((error: unknown) => reportDefect('asking a SOAP ALI', error))
      .finally(() => this.#work.delete(done));
    this.#work.add(done);
    return done;
  }

  async #send(operation: Operation, origin: Origin): Promise<HttpOutcome> {
    if (this.#closed) return { kind: 'failed', cause: 'cancelled', detail: 'stopping' };
    const allowed = this.#settings.timeoutSeconds * SECOND;
    const time = operation.name === 'Query' ? allowed : Math.min(allowed, ADVISORY_TIME);
    return this.#endpoint.send(operation, origin, time, this.#stopping.signal);
  }

  #keep({ body }: HttpResponse, origin: Origin, news?: News): void {
    if (body.length > 0) this.#context.record({ type: 'received', ...origin, raw: rawOf(body), news });
  }

  async #query(request: AliRequest): Promise<void> {
    const origin = this.#origin;
    const fail = (failure: Failure): void =>
      this.#context.record({ type: 'request-failed', ...origin, answers: request.id, ...failure });
    const outcome = await this.#send({ name: 'Query', query: queryOf(request) }, origin);
    if (outcome.kind === 'failed') return this.#closed ? undefined : fail(exchangeFailure(outcome));
    const reply = readQueryReply(outcome.body, request.id, this.#context.checker);
    this.#keep(outcome, origin, reply.kind === 'record' ? reply : undefined);
    if (reply.kind === 'unreadable') fail(replyFailure(outcome, reply));
  }

  /** One-way and optional (section 6.5.3), so whatever comes back is only journalled. */
  async #advise(inRelationTo: string): Promise<void> {
    const origin = this.#origin;
    const advice = { id: this.#context.newId(), advisoryType: 'CallComplete', inRelationTo } as const;
    const outcome = await this.#send({ name: 'Advisory', advice }, origin);
    if (outcome.kind === 'response') this.#keep(outcome, origin);
  }

  /** While the link is down its certificates are read each time, so that mending a file needs no restart. */
  async #watch(): Promise<void> {
    let wait: number | undefined = RETRY;
    try {
      if (!this.#up && !(await this.#endpoint.prepare(this.name))) return;
      if (this.reach === 'polls') wait = await this.#poll();
      else {
        wait = undefined;
        this.#comeUp();
      }
    } finally {
      const watchAgain = (): void => void this.#run(this.#watch());
      if (wait === 0) watchAgain();
      else if (wait && !this.#closed) this.#cancelTimer = this.#context.clock.after(wait, watchAgain);
    }
  }

  /** Gives the time until the next poll, if there is to be one. */
  async #poll(): Promise<number | undefined> {
    const outcome = await this.#send({ name: 'GetAdvisory', id: this.#context.newId() }, this.#origin);
    const heard = outcome.kind === 'failed' ? exchangeFailure(outcome) : this.#readAdvisories(outcome);
    if (this.#closed) return undefined;
    const failure = typeof heard === 'string' ? undefined : heard;
    const result = typeof heard === 'string' ? heard : 'missed';
    this.#polling = afterPoll(this.#polling, result, this.#settings.pollSeconds * SECOND);
    if (this.#polling.up) this.#comeUp();
    else if (!failure) this.#goDown('out-of-service');
    else this.#goDown(failure.cause === 'timeout' ? 'silent' : 'unreachable');
    const standing = this.#up ? undefined : failure;
    this.#context.setAlarm(this.name, standing && { kind: 'link-failing', link: this.name, ...standing });
    return this.#polling.wait;
  }

  #readAdvisories(response: HttpResponse): PollResult | Failure {
    const reply = readAdvisoryReply(response.body, this.#context.checker);
    if (reply.kind === 'unreadable') {
      const failure = replyFailure(response, reply);
      // It may have been an alert, so the call-taker is told. The error pages of a long outage would fill the disk.
      const lost = this.#up && failure.cause === 'unreadable';
      if (this.#up || this.#polling.missed === 0)
        this.#keep(response, this.#origin, lost ? reply : undefined);
      return failure;
    }
    for (const news of reply.news.length > 0 ? reply.news : [undefined])
      this.#keep(response, this.#origin, news);
    return reply.leaving ? 'leaving' : reply.more ? 'more' : 'answered';
  }

  #comeUp(): void {
    if (this.#up) return;
    this.#up = true;
    this.#context.record({ type: 'link-up', ...this.#origin });
  }

  #goDown(cause: DownCause): void {
    if (!this.#up) return;
    this.#up = false;
    const lost = this.#origin;
    this.#origin = { ...lost, connection: this.#context.newId() };
    this.#context.record({ type: 'link-down', ...lost, cause });
  }
}
