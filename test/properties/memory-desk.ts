/** The ledger with no disk, for properties that need thousands of shifts. */
import { EMPTY_BOARD } from '../../shared/calls/board.ts';
import { applyEntry } from '../../shared/calls/fold.ts';
import { nextDeadline } from '../../shared/calls/timers.ts';
import { START } from '../support/messages.ts';

export const started = (position) => ({
  type: 'started',
  release: '0.0.0',
  mode: 'live',
  seat: { position, alsoShow: [] },
  links: [{ name: 'bell-aqs', expected: 2 }],
});

export const origin = (connection) => ({ link: 'bell-aqs', connection, peer: connection[0] });

export class MemoryDesk {
  board = EMPTY_BOARD;
  tick = 0;
  #seq = 0;

  record(event) {
    const at = new Date(Date.parse(START) + this.tick).toISOString();
    this.board = applyEntry(this.board, { ...event, seq: ++this.#seq, tick: this.tick, at });
  }

  advance(milliseconds) {
    const end = this.tick + milliseconds;
    while (nextDeadline(this.board) <= end) {
      this.tick = nextDeadline(this.board);
      this.record({ type: 'timer' });
    }
    this.tick = end;
  }

  /** The board goes through JSON, as it does in a checkpoint. */
  start(position) {
    this.board = JSON.parse(JSON.stringify(this.board));
    this.record(started(position));
  }
}
