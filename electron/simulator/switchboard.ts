/** The commands that a person types to a running simulated network. */
import { TRAINING_CALLS, type TrainingCall } from '../../shared/bridge/vocabulary.ts';
import type { Clock } from '../../shared/time.ts';
import { planCall } from './calls.ts';
import type { SimulatedNetwork } from './network.ts';
import type { SiteRecords } from './records/site-records.ts';
import type { LinkFault } from './simulated-ali.ts';
import { ALI_NAMES } from './wire.ts';

/** Any call can be given a position, so none is needed for a colleague's. */
const CALLS = TRAINING_CALLS.filter((kind) => kind !== 'other-position');
const FAULTS = ['drop', 'silence', 'restore'] as const satisfies readonly LinkFault[];

const POSITION = /^\d{1,4}$/;

export const HELP = `Type a command, then Enter:
  KIND [POSITION]      place a call, and end that position's last one
                       ${CALLS.join(', ')}
  transfer POSITION    hand the latest call to another position
  hang-up              end the latest call
  drop [A|B]           cut the link of one ALI, or of both
  silence [A|B]        leave the link connected, but dead
  restore [A|B]        end the fault, and dial at once
  help, quit`;

export class Switchboard {
  readonly #network: SimulatedNetwork;
  readonly #clock: Clock;
  readonly #position: string;
  readonly #callers: Pick<SiteRecords, 'planCall'>;
  #turn = 0;

  constructor(network: SimulatedNetwork, clock: Clock, position: string, records?: SiteRecords) {
    this.#callers = records ?? { planCall };
    this.#network = network;
    this.#clock = clock;
    this.#position = position;
  }

  /** Returns what to tell the person. */
  obey(line: string): string {
    const [verb = '', argument, ...extra] = line.trim().toLowerCase().split(/\s+/);
    const kind = CALLS.find((each) => each === verb);
    const fault = FAULTS.find((each) => each === verb);
    if (extra.length > 0) return 'That is too many words. Type help for the commands.';
    if (fault) return this.#fault(fault, argument);
    if (verb === 'help') return HELP;
    if (verb === 'hang-up' && argument === undefined) return this.#hangUp();
    if (!kind && verb !== 'transfer') return 'That is no command. Type help for the commands.';
    const position = argument ?? (kind ? this.#position : '');
    if (!POSITION.test(position)) return 'Give a position of up to four digits, such as 17.';
    if (!this.#network.isLinked) return 'No link is up, so nothing was sent.';
    return kind ? this.#place(kind, position) : this.#transfer(position);
  }

  /** Leaves no test call live on a workstation. */
  hangUpAll(): void {
    for (const { callId } of this.#network.liveCalls) this.#network.hangUp(callId);
  }

  #place(kind: TrainingCall, position: string): string {
    const at = new Date(this.#clock.wall()).toISOString();
    const plan = this.#callers.planCall(kind, { turn: this.#turn++, position, at });
    const { missed, callbackNumber } = plan.record;
    // A position answers one call at a time. Nobody answers a missed call, so it ends none.
    const ended = this.#network.liveCalls.filter(
      (call) => !missed && Number(call.position) === Number(position),
    );
    for (const { callId } of ended) this.#network.hangUp(callId);
    this.#network.place(plan);
    return `Placed a call (${kind}) from ${callbackNumber}${missed ? '' : ` to position ${position}`}.`;
  }

  #transfer(position: string): string {
    const call = this.#network.liveCalls.at(-1);
    if (!call) return 'No call is live.';
    this.#network.transfer(call.callId, { position });
    return `Transferred ${call.callbackNumber} to position ${position}.`;
  }

  #hangUp(): string {
    const call = this.#network.liveCalls.at(-1);
    return call && this.#network.hangUp(call.callId) ? `${call.callbackNumber} hung up.` : 'No call is live.';
  }

  #fault(fault: LinkFault, name: string | undefined): string {
    const ali = ALI_NAMES.find((each) => each === name?.toUpperCase());
    if (name !== undefined && !ali) return 'The ALIs are A and B. Name neither for both.';
    this.#network.fault(fault, ali);
    return `Applied ${fault} to ${ali ? `ALI ${ali}` : 'both ALIs'}.`;
  }
}
