/** This station's picture of the stream of holds. */
import type { JetStreamManager, StoredMsg } from '@nats-io/jetstream';
import type { z } from 'zod';
import { HOLDS, speakerOf } from '../names.ts';
import { decode } from '../wire.ts';
import { checkInSchema, holdSchema, releaseSchema, tokenOf } from './messages.ts';
import { readStored } from './stored.ts';

/** `said` is absent when the message cannot be read. `storedAt` is by the servers' clock. */
export interface Registered<Message> {
  readonly subject: string;
  readonly member: string;
  readonly seq: number;
  readonly storedAt: number;
  readonly said?: Message;
}

export type RegisteredHold = Registered<z.infer<typeof holdSchema>>;
type CheckIn = Registered<z.infer<typeof checkInSchema>>;
export type Heard = Pick<CheckIn, 'member' | 'storedAt' | 'said'>;
type Release = Registered<z.infer<typeof releaseSchema>>;

export class Register {
  /** Both are by subject. */
  readonly holds = new Map<string, RegisteredHold>();
  readonly checkIns = new Map<string, CheckIn>();
  /** Grows with each hold and release that is read. */
  changes = 0;
  /** When the stream was made. */
  created = '';
  readonly #releases = new Map<string, Release>();
  readonly #onRefused: () => void;
  #seq = 0;
  #readBy?: JetStreamManager;

  constructor(onRefused: () => void) {
    this.#onRefused = onRefused;
  }

  /** Once it resolves, the picture is whole. One call at a time. */
  async catchUp(jsm: JetStreamManager): Promise<void> {
    const { created, state } = await jsm.streams.info(HOLDS);
    // Servers that restarted may have lost their tail, and given its numbers to other messages since.
    if (jsm !== this.#readBy || created !== this.created || state.last_seq < this.#seq) {
      for (const each of [this.holds, this.checkIns, this.#releases]) each.clear();
      [this.#readBy, this.created, this.#seq] = [jsm, created, 0];
      this.changes++;
    }
    if (state.last_seq === this.#seq) return;
    for await (const message of readStored(jsm, HOLDS, 'ali.>', this.#seq)) this.#take(message);
    if (this.#seq < state.last_seq) throw new Error('the servers gave only some of the holds');
  }

  /** A release from a supervisor's machine. It does not reach a message that came after it. */
  releaseOf({ subject, seq }: RegisteredHold): Release | undefined {
    const release = this.#releases.get(tokenOf(subject));
    return release && release.seq > seq ? release : undefined;
  }

  /** Those that cannot be read are among them. */
  standing(): RegisteredHold[] {
    return [...this.holds.values()].filter((hold) => hold.said?.kind !== 'released' && !this.releaseOf(hold));
  }

  /** The check-ins. One of `members` that has none may yet send holds, and counts as last heard when the stream was made. */
  heardFrom(members: readonly string[]): Heard[] {
    const heard = [...this.checkIns.values()];
    const silent = members.filter((member) => !heard.some((each) => each.member === member));
    const storedAt = Date.parse(this.created);
    return [...heard, ...silent.map((member) => ({ member, storedAt, said: { at: this.created } }))];
  }

  #take(message: StoredMsg): void {
    const [, topic, , token = ''] = message.subject.split('.');
    this.#seq = message.seq;
    if (topic === 'keeps') {
      this.checkIns.set(message.subject, this.#read(checkInSchema, message));
      return;
    }
    this.changes++;
    if (topic === 'holds') this.holds.set(message.subject, this.#read(holdSchema, message));
    else if (topic === 'released') {
      const release = this.#read(releaseSchema, message);
      if (release.said) this.#releases.set(token, release);
    }
  }

  #read<Message>(schema: z.ZodType<Message>, { subject, seq, time, data }: StoredMsg): Registered<Message> {
    const said = decode(schema, data);
    if (said === undefined) this.#onRefused();
    return { subject, member: speakerOf(subject), seq, storedAt: time.getTime(), said };
  }
}
