/** NG9-1-1 locations, which the phone system hands over with a call: by value, or by reference to a HELD server. */
import { setMaxListeners } from 'node:events';
import type { HandoverRequest } from '../../../../shared/ali/request.ts';
import type { Origin, Raw } from '../../../../shared/journal/entry.ts';
import { rawOf } from '../../journal/line.ts';
import { reportDefect } from '../../report-defect.ts';
import type { HeldSettings } from '../../settings/held-schema.ts';
import type { Link, LinkContext } from '../link.ts';
import { dereference } from './dereference.ts';
import { failure, type Reading, readResponse, readValue } from './reading.ts';

/** What a reading is recorded under: where it came from, and the request that it answers. */
type Source = Origin & { readonly answers: string };

const PHONE_SYSTEM = 'telephony';

export class LocationLink implements Link {
  readonly name = 'location';
  readonly reach = 'on-demand';
  readonly takes = ['handover'] as const;
  readonly expected = 1;
  readonly #settings: HeldSettings;
  readonly #context: LinkContext;
  readonly #origin: Origin;
  readonly #closing = new AbortController();

  /** With no settings it reads documents, and contacts nobody. */
  constructor(settings: HeldSettings | undefined, context: LinkContext) {
    this.#settings = settings ?? { hosts: [] };
    this.#context = context;
    this.#origin = { link: this.name, connection: context.newId(), peer: PHONE_SYSTEM };
    // Each call of a surge listens while it waits, which is no leak.
    setMaxListeners(0, this.#closing.signal);
  }

  async start(): Promise<void> {
    this.#context.record({ type: 'link-up', ...this.#origin });
  }

  resolve(request: HandoverRequest, connections: readonly string[]): void {
    if (this.#closing.signal.aborted || !connections.includes(this.#origin.connection)) return;
    this.#resolve(request).catch((error: unknown) => reportDefect('resolving a location', error));
  }

  async close(): Promise<void> {
    this.#closing.abort();
  }

  /** A document that came beside a reference is the first location, and leaves the reference for rebids. */
  async #resolve({ id, location, again }: HandoverRequest): Promise<void> {
    const source = { ...this.#origin, answers: id };
    if (location.document !== undefined && !again) {
      const reading = readValue(location.document, this.#context.checker);
      if (reading.kind === 'record' || location.kind === 'value')
        return this.#record(source, reading, rawOf(Buffer.from(location.document)));
    }
    if (location.kind === 'reference') await this.#fetch(source, location.uri, again === true);
  }

  /** A call's first location is wanted at once, and a rebid can wait for the best. */
  async #fetch(asked: Source, uri: string, again: boolean): Promise<void> {
    const { clock, checker, record } = this.#context;
    const { signal } = this.#closing;
    const url = URL.parse(uri);
    if (!url) return this.#record(asked, failure('bad-reference'));
    const peer = url.host || PHONE_SYSTEM;
    const sending = (text: string): void => {
      if (!signal.aborted) record({ type: 'sent', ...this.#origin, peer, raw: { text } });
    };
    const responseTime = again ? 'emergencyDispatch' : 'emergencyRouting';
    const outcome = await dereference({ url, responseTime, signal, sending }, this.#settings, clock);
    if (signal.aborted) return;
    if (outcome.kind === 'failure') this.#record({ ...asked, peer }, outcome);
    else this.#record({ ...asked, peer }, readResponse(outcome, checker), rawOf(outcome.body));
  }

  #record({ answers, ...origin }: Source, reading: Reading, raw?: Raw): void {
    const { record } = this.#context;
    const news = reading.kind === 'record' ? { ...reading, answers } : undefined;
    if (raw) record({ type: 'received', ...origin, raw, news });
    if (reading.kind === 'failure')
      record({ type: 'request-failed', ...origin, answers, cause: reading.cause, detail: reading.detail });
  }
}
