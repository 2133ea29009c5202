/** Plays cues as one workstation would have journalled them. Its own board decides each action, as a station's does. */
import type { Inbound } from '../../../shared/aqs/inbound.ts';
import { newsOf } from '../../../shared/aqs/inbound.ts';
import { type Outbound, writeMessage } from '../../../shared/aqs/outbound.ts';
import { queryOf } from '../../../shared/aqs/query.ts';
import { practiceJournal } from '../../../shared/bridge/vocabulary.ts';
import { type Board, EMPTY_BOARD } from '../../../shared/calls/board.ts';
import type { Call } from '../../../shared/calls/call.ts';
import { type BoardCommand, decide } from '../../../shared/calls/decide.ts';
import { shownRecord } from '../../../shared/calls/discrepancy.ts';
import { applyEntry } from '../../../shared/calls/fold.ts';
import { nextDeadline } from '../../../shared/calls/timers.ts';
import {
  type DownCause,
  type Entry,
  JOURNAL_VERSION,
  type JournalEvent,
  type Operator,
  type Origin,
} from '../../../shared/journal/entry.ts';
import { dayOf, fileStartingWith, type JournalFile } from '../../station/journal/files.ts';
import { NO_HASH, writeLine } from '../../station/journal/line.ts';
import { sessionOk, sessionOpenRequest } from '../provider-messages.ts';
import type { Cue } from './cue.ts';

const LINK = 'bell-aqs:9110';

/** From the range that RFC 5737 keeps for documentation. */
const PEERS = ['192.0.2.10', '192.0.2.11'];

/** Milliseconds from one entry to the next that it causes. */
const BEAT = 3;

/** What the ALIs send for a cue, and what a station reads in it. */
export interface Message {
  readonly text: string;
  readonly read: Inbound;
}

export interface Practice {
  readonly position: string;
  readonly folder: string;
  readonly release: string;
}

export class PracticeWorkstation {
  readonly position: string;
  readonly #practice: Practice;
  readonly #by: Operator;
  readonly #open = new Map<number, Origin>();
  #unwritten = new Map<string, string>();
  #board: Board = EMPTY_BOARD;
  #file: JournalFile | undefined;
  #running = false;
  #seq = 0;
  #hash = NO_HASH;
  #epoch: number | undefined;
  #time = 0;

  constructor(practice: Practice) {
    this.position = practice.position;
    this.#practice = practice;
    this.#by = { position: practice.position, user: `trainee${practice.position}` };
  }

  /** The lines since it was last asked, by the path of their file. */
  takeLines(): ReadonlyMap<string, string> {
    const lines = this.#unwritten;
    this.#unwritten = new Map();
    return lines;
  }

  play(cue: Cue, message: Message | undefined): void {
    if (!this.#running && cue.kind !== 'start') return;
    this.#waitUntil(Math.round(cue.time));
    if (message) for (const origin of this.#open.values()) this.#receive(origin, message);
    else this.#carryOut(cue);
  }

  #carryOut(cue: Cue): void {
    const call = 'callId' in cue ? this.#find(cue.callId) : undefined;
    const key = call?.key ?? '';
    switch (cue.kind) {
      case 'start':
        this.#start();
        break;
      case 'stop':
        for (const ali of this.#open.keys()) this.#drop(ali, 'stopping');
        this.#record({ type: 'stopped' });
        this.#running = false;
        break;
      case 'crash':
        this.#open.clear();
        this.#running = false;
        break;
      case 'dial':
        this.#dial(cue.ali);
        break;
      case 'drop':
        this.#drop(cue.ali, cue.cause);
        break;
      case 'heartbeat':
        this.#heartbeat(cue.ali);
        break;
      case 'rebid':
        this.#act({ type: 'rebid', call: key }, cue.requestId);
        break;
      case 'look-up':
        this.#act({ type: 'look-up', number: cue.number, reason: cue.reason }, cue.requestId);
        break;
      case 'accept':
      case 'discard':
        this.#act({ type: cue.kind, call: key, report: call?.preview ?? '' });
        break;
      case 'mark-handled':
        this.#act({ type: 'mark-handled', call: key, note: cue.note });
        break;
      case 'discrepancy': {
        const { kinds, correction, note } = cue;
        const shown = call && shownRecord(call);
        if (shown)
          this.#record({
            type: 'discrepancy',
            discrepancy: { shown, kinds, correction, note },
            by: this.#by,
          });
      }
    }
  }

  #find(callId: string): Call | undefined {
    return [...this.#board.calls, ...this.#board.missed].findLast(({ callIds }) => callIds.includes(callId));
  }

  #start(): void {
    const { release, position } = this.#practice;
    const links = [{ name: LINK, expected: PEERS.length }];
    this.#running = true;
    this.#record({ type: 'started', release, mode: 'training', seat: { position, alsoShow: [] }, links });
    for (const ali of PEERS.keys()) this.#dial(ali);
  }

  #dial(ali: number): void {
    const origin = { link: LINK, connection: `P${this.position}-${this.#seq}`, peer: PEERS[ali] ?? '' };
    this.#open.set(ali, origin);
    this.#record({ type: 'received', ...origin, raw: { text: sessionOpenRequest(10_000, 3) } });
    this.#record({ type: 'link-up', ...origin });
    this.#send(origin, { type: 'SessionOpenResponse', status: 'Ok', version: '1.4' });
  }

  #drop(ali: number, cause: DownCause): void {
    const origin = this.#open.get(ali);
    this.#open.delete(ali);
    if (origin) this.#record({ type: 'link-down', ...origin, cause });
  }

  /** Only the last one before a fault is kept. A month of them would fill a gigabyte and show nothing. */
  #heartbeat(ali: number): void {
    const origin = this.#open.get(ali);
    if (origin) this.#receive(origin, { text: sessionOk(), read: { type: 'SessionOk', flaws: [] } });
  }

  #receive(origin: Origin, { text, read }: Message): void {
    this.#record({ type: 'received', ...origin, raw: { text }, news: newsOf(read) });
    this.#send(origin, { type: 'Ok', inResponseTo: 'id' in read ? read.id : undefined });
  }

  #send(origin: Origin, message: Outbound): void {
    const text = writeMessage(message, new Date(this.#time).toISOString());
    this.#record({ type: 'sent', ...origin, raw: { text } });
  }

  /** What the board refuses is left undone, as on a real screen. */
  #act(command: BoardCommand, requestId = ''): void {
    const verdict = decide(this.#board, command, requestId);
    if ('refusal' in verdict) return;
    const { action, request } = verdict;
    this.#record({ type: 'action', action, by: this.#by });
    if (request && request.kind !== 'handover')
      for (const origin of this.#open.values())
        this.#send(origin, { type: 'Request', query: queryOf(request) });
  }

  #waitUntil(time: number): void {
    this.#epoch ??= time;
    let last = Number.NEGATIVE_INFINITY;
    while (this.#running) {
      const due = this.#epoch + nextDeadline(this.#board);
      if (due > time || due <= last) break;
      last = due;
      this.#time = Math.max(this.#time, due);
      this.#record({ type: 'timer' });
    }
    this.#time = Math.max(this.#time, time);
  }

  #record(event: JournalEvent): void {
    const stamp = {
      v: JOURNAL_VERSION,
      seq: ++this.#seq,
      at: new Date(this.#time).toISOString(),
      tick: this.#time - (this.#epoch ?? 0),
      workstation: practiceJournal(this.position),
      prev: this.#hash,
    } as const;
    const line = writeLine(stamp, event);
    const entry: Entry = JSON.parse(line);
    this.#hash = entry.hash;
    this.#board = applyEntry(this.#board, entry);
    this.#time += BEAT;
    if (this.#file?.day !== dayOf(entry)) this.#file = fileStartingWith(this.#practice.folder, entry);
    this.#unwritten.set(this.#file.path, `${this.#unwritten.get(this.#file.path) ?? ''}${line}\n`);
  }
}
