/** Carries requests to the links: a person's, and those that the board calls for by itself. */
import type { LinkRequest } from '../../../shared/ali/request.ts';
import { completedBetween, dueRequests } from '../../../shared/calls/asking.ts';
import type { Board } from '../../../shared/calls/board.ts';
import { anyLinkTakes } from '../../../shared/calls/source.ts';
import type { Operator } from '../../../shared/journal/entry.ts';
import type { Ledger } from '../ledger.ts';
import { survive } from '../report-defect.ts';
import type { Link } from './link.ts';

export interface AskerContext {
  readonly ledger: Ledger;
  readonly links: readonly Link[];
  readonly by: Operator;
  newId(): string;
}

export class Asker {
  readonly #context: AskerContext;
  #seen: Board;
  #state: 'idle' | 'due' | 'closed';

  constructor(context: AskerContext) {
    const { board } = context.ledger;
    this.#context = context;
    this.#seen = board;
    this.#state = anyLinkTakes(board, 'locate') || anyLinkTakes(board, 'handover') ? 'idle' : 'closed';
  }

  send(request: LinkRequest, connections: readonly string[]): void {
    for (const link of this.#context.links.filter(({ takes }) => takes.includes(request.kind)))
      survive('asking a link', () =>
        request.kind === 'handover' ? link.resolve?.(request, connections) : link.ask?.(request, connections),
      );
  }

  /** It acts once the caller has returned, so that no link is asked in the middle of its own step. */
  boardChanged(): void {
    if (this.#state !== 'idle') return;
    this.#state = 'due';
    queueMicrotask(() => survive('asking for announced calls', () => this.#catchUp()));
  }

  close(): void {
    this.#state = 'closed';
  }

  #catchUp(): void {
    if (this.#state !== 'due') return;
    this.#state = 'idle';
    const { ledger, links, by, newId } = this.#context;
    const before = this.#seen;
    this.#seen = ledger.board;
    for (const request of completedBetween(before, ledger.board))
      for (const link of links) survive('telling a link that a call is over', () => link.complete?.(request));
    // Unlike a rebid, a first query does not wait for the disk: asking twice after a crash does no harm.
    for (const { call, request, sentOn } of dueRequests(ledger.board, newId))
      if (ledger.record({ type: 'asked', kind: request.kind, call, requestId: request.id, sentOn, by }))
        this.send(request, sentOn);
  }
}
