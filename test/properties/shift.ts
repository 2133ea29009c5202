/** A shift in which anything may happen in any order: three callers, two ALIs, a call-taker and restarts. */
import fc from 'fast-check';
import { newsOf } from '../../shared/aqs/inbound.ts';
import { decide } from '../../shared/calls/decide.ts';
import { HOUR, SECOND } from '../../shared/time.ts';
import { read } from '../shared/aqs/read.ts';
import * as ali from '../support/messages.ts';
import { origin } from './memory-desk.ts';

const caller = fc.constantFrom('9025550160', '9025550160', '9025550160', '9025550161', '9025550162');
const sides = fc.constantFrom(['a', 'b'], ['b', 'a'], ['a'], ['b']);
const pick = fc.nat(30);
const step = (weight, type, fields) => ({
  weight,
  arbitrary: fc.record({ type: fc.constant(type), ...fields }),
});

export const steps = fc.array(
  fc.oneof(
    step(4, 'call', {
      caller,
      sides,
      kind: fc.constantFrom('tower', 'fix', 'fix', 'fix', 'wireline', 'missed'),
      position: fc.constantFrom('17', '17', '017', '18'),
    }),
    step(3, 'locate', { caller, sides, fails: fc.boolean() }),
    step(1, 'hangUp', { caller, sides }),
    step(2, 'resend', { pick, sides }),
    step(4, 'answer', {
      back: fc.constantFrom(0, 0, 0, 1, 2),
      sides,
      kind: fc.constantFrom('fix', 'fix', 'error', 'receipt', 'RequestRefused', 'RequestDuplicate'),
    }),
    step(8, 'wait', {
      time: fc.constantFrom(1, SECOND, 25 * SECOND, 35 * SECOND - 1, 35 * SECOND, 35 * SECOND, 60 * SECOND),
    }),
    step(1, 'wait', { time: fc.constantFrom(10 * SECOND, 120 * SECOND, HOUR, 4 * HOUR) }),
    step(8, 'rebid', {}),
    step(4, 'press', {
      pick,
      button: fc.constantFrom('accept', 'discard', 'take', 'open', 'end', 'mark-handled'),
    }),
    step(1, 'lookUp', { caller }),
    step(1, 'toggleLink', { side: fc.constantFrom('a', 'b') }),
    step(1, 'restart', { position: fc.constantFrom('17', '17', '18', '*'), loseCheckpoints: fc.boolean() }),
  ),
  { minLength: 10, maxLength: 80, size: 'max' },
);

/** Plays steps against a desk. It keeps its own account of each call, which owes nothing to the board. */
export class Shift {
  /** Called as a rebid leaves, with the account of its call and the requests before it. */
  onRebid = () => {};
  requests = [];
  #calls = [];
  #sent = [];
  #connections = {};
  #serial = 0;

  constructor(desk) {
    this.desk = desk;
  }

  async play(list, afterEach = () => {}) {
    ali.resetTimes();
    await this.restart({ position: '17' });
    for (const each of list) {
      await this[each.type](each);
      afterEach();
    }
  }

  /** Message IDs come round every third message. False when no link was up to carry it. */
  #send(sides, write, onCarried = () => {}) {
    const text = write(String(this.#serial++ % 3));
    const event = { type: 'received', raw: { text }, news: newsOf(read(text)) };
    const carried = this.#deliver(sides, { event, onCarried });
    if (carried) this.#sent.push({ event, onCarried });
    return carried;
  }

  #deliver(sides, { event, onCarried }) {
    const open = sides.flatMap((side) => this.#connections[side] ?? []);
    for (const connection of open) this.desk.record({ ...event, ...origin(connection) });
    open.forEach(onCarried);
    return open.length > 0;
  }

  #phase2(fields, fails) {
    return fails ? ali.locationError(fields) : ali.fix(fields, { uncertainty: String(10 + this.#serial) });
  }

  #latestOf(number) {
    return this.#calls.findLast(({ fields }) => fields.number === number);
  }

  #accountOf({ answeredAt }) {
    return this.#calls.find(({ fields }) => fields.answeredAt === answeredAt);
  }

  #command(command) {
    const { action, request } = decide(this.desk.board, command, `W${this.#serial++}`);
    if (action) this.desk.record({ type: 'action', action, by: { position: '17', user: 'taker' } });
    return action && { ...request, tick: this.desk.tick, unheard: new Set(action.sentOn) };
  }

  call({ caller: number, sides, kind, position }) {
    const fields = (kind === 'wireline' ? ali.wireline : ali.phase1)({ number, position });
    const first = { fix: ali.fix, missed: ali.missed }[kind]?.(fields) ?? fields;
    if (this.#send(sides, (id) => ali.response(first, { id })) && kind !== 'missed')
      this.#calls.push({ fields, kind, sides, locatedAt: kind === 'fix' ? this.desk.tick : undefined });
  }

  locate({ caller, sides, fails }) {
    const call = this.#latestOf(caller);
    if (!call || call.kind === 'wireline') return;
    if (this.#send(sides, (id) => ali.response(this.#phase2(call.fields, fails), { id })))
      call.locatedAt = this.desk.tick;
  }

  hangUp({ caller, sides }) {
    const call = this.#latestOf(caller);
    // An end that comes only from an ALI that never sent the call cannot be told from its late end of the call before.
    const from = [...new Set([...sides, call?.sides[0]])];
    if (call && !call.hungUp && this.#send(from, (id) => ali.callTerminated(call.fields, { id })))
      call.hungUp = true;
  }

  resend({ pick, sides }) {
    const message = this.#sent.at(-1 - (pick % this.#sent.length));
    if (message) this.#deliver(sides, message);
  }

  answer({ back, sides, kind }) {
    const request = this.requests.at(-1 - back);
    if (!request) return;
    const { id: inResponseTo, number, call } = request;
    const located = kind === 'fix' || kind === 'error';
    const bare = kind === 'receipt' ? ali.receipt() : ali.refusal(kind);
    const body = call ? this.#phase2(call.fields, kind === 'error') : ali.listing({ number });
    const onCarried = (connection) => {
      if (!kind.startsWith('Request')) return;
      request.refused = true;
      request.unheard.delete(connection);
    };
    if (!this.#send(sides, (id) => ali.response(located ? body : bare, { id, inResponseTo }), onCarried))
      return;
    if (located && call) call.locatedAt = this.desk.tick;
    if (located) request.settled = true;
  }

  wait({ time }) {
    this.desk.advance(time);
  }

  /** Twice on every call, as an impatient person or a faulty screen might. */
  rebid() {
    for (const shown of [...this.desk.board.calls, ...this.desk.board.calls, ...this.desk.board.missed]) {
      const request = this.#command({ type: 'rebid', call: shown.key });
      if (!request) continue;
      const call = this.#accountOf(shown);
      this.onRebid(request, call, this.requests);
      this.requests.push({ ...request, call });
    }
  }

  press({ pick, button }) {
    const all = [...this.desk.board.calls, ...this.desk.board.missed];
    const shown = all[pick % all.length];
    const done =
      shown && this.#command({ type: button, call: shown.key, report: shown.preview ?? '', note: '' });
    if (done && button === 'end') this.#accountOf(shown).endedHere = true;
  }

  lookUp({ caller }) {
    const request = this.#command({ type: 'look-up', number: caller, reason: 'Open line' });
    if (request) this.requests.push(request);
  }

  toggleLink({ side }) {
    this.desk.advance(1);
    const lost = this.#connections[side];
    this.#connections[side] = lost ? undefined : side + this.#serial++;
    for (const request of this.requests) request.unheard.delete(lost);
    this.desk.record(
      lost
        ? { type: 'link-down', cause: 'closed', ...origin(lost) }
        : { type: 'link-up', ...origin(this.#connections[side]) },
    );
  }

  async restart({ position, loseCheckpoints }) {
    await this.desk.start(position, loseCheckpoints);
    for (const request of this.requests) request.settled = true;
    this.#connections = {};
    for (const side of ['a', 'b']) this.toggleLink({ side });
  }
}
