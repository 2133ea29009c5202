/** Training mode: a station with a journal of its own, dialled by a simulated pair of ALIs. */
import { mkdir } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { type AliRecord, plottableFix } from '../../shared/ali/record.ts';
import type { Backend, MapAnswer, MapRequest, ScreenId } from '../../shared/bridge/bridge.ts';
import { commandSchema, DONE, type Reply, refuse } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { LockedPreferences } from '../../shared/bridge/preferences.ts';
import {
  type Language,
  NETWORK_CALLS,
  type TrainingCall,
  type TrainingNetwork,
} from '../../shared/bridge/vocabulary.ts';
import { type Call, findCall, isLive } from '../../shared/calls/call.ts';
import { presentCall } from '../../shared/calls/present.ts';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import { failure, refusal } from '../station/map/answers.ts';
import { settingsSchema } from '../station/settings/schema.ts';
import { type Station, startStation } from '../station/station.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import type { Answering } from './calls.ts';
import { onwardFrom } from './handset.ts';
import { PracticeMonth } from './history/practice-month.ts';
import { SimulatedNetwork } from './network.ts';
import { startPeers } from './peers.ts';
import { PhoneSystem } from './phone-system.ts';
import { TRIPS, type Trip } from './places.ts';
import { SiteRecords } from './records/site-records.ts';
import { isForTrainer, TrainerDesk } from './scenario/trainer-desk.ts';
import { TOWN_MAP, writeTown } from './town/layers.ts';

const LOOPBACK = '127.0.0.1';
const TRAINEE = '1';
const COLLEAGUE = '2';
const SCENARIO_FOLDER = 'scenarios';
const FIRST_CALL_DELAY = 1.5 * SECOND;

/** An hour. Both ends are one process, so a silence means that it was suspended, and the link is still sound. */
const MISSED_LIMIT = 360;

export interface TrainingOptions {
  readonly dataDir: string;
  readonly clock: Clock;
  readonly release: string;
  readonly language: Language;
  readonly lockedPreferences?: LockedPreferences | undefined;
}

/** Has a caller from before a restart carry on from their last fix. */
function resume(network: SimulatedNetwork, call: Call): void {
  const record = { ...presentCall(call).record, phase2: undefined };
  const fixes = call.reports.flatMap((report) => plottableFix(report.record) ?? []);
  const usual = TRIPS.find(({ esrd }) => esrd === call.esrd) ?? TRIPS[0];
  const last = fixes.at(-1);
  const trip: Trip = last ? { ...usual, route: onwardFrom(last.centre, usual.route) } : usual;
  network.resume(record, call.timer.kind === 'unstarted' ? undefined : { trip, fixes: fixes.length });
}

class Training implements Backend {
  readonly #station: Station;
  readonly #network: SimulatedNetwork;
  readonly #phones: PhoneSystem;
  readonly #clock: Clock;
  readonly #cancelFirstCall: Undo;
  readonly #folder: string;
  readonly #month: PracticeMonth;
  readonly #records: SiteRecords;
  readonly #desk: TrainerDesk;
  #turn: number;
  #townWritten: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    station: Station,
    network: SimulatedNetwork,
    phones: PhoneSystem,
    clock: Clock,
    folder: string,
    month: PracticeMonth,
    records: SiteRecords,
  ) {
    this.#month = month;
    this.#records = records;
    this.#folder = folder;
    this.#station = station;
    this.#network = network;
    this.#phones = phones;
    this.#clock = clock;
    this.#desk = new TrainerDesk(resolve(folder, SCENARIO_FOLDER), () => {
      if (this.#closing) return 'unavailable';
      if (!network.isLinked) return 'no-link';
      this.#cancelFirstCall();
      this.#free(TRAINEE);
      return { network, clock, position: TRAINEE, turn: this.#turn++ };
    });
    const { calls, missed } = station.view();
    // The last digits of a CallId are its turn, so no caller repeats one who is still on the board.
    const turns = [...calls, ...missed].flatMap(({ callIds }) =>
      callIds.map((id) => Number(id.slice(-8)) || 0),
    );
    this.#turn = Math.max(-1, ...turns) + 1;
    // A location URI dies with its server, so an announced call is not taken up again.
    for (const call of calls.filter(isLive)) if (!phones.hangUp(call)) resume(network, call);
    this.#cancelFirstCall = clock.after(FIRST_CALL_DELAY, () => {
      // The trainee did not ask for this call, so the one that a restart brought back stays live beside it.
      for (const { callId } of this.#callsAt(TRAINEE).slice(0, -1)) network.hangUp(callId);
      this.#place('wireless', TRAINEE);
    });
  }

  subscribe(listener: (event: FeedEvent) => void, screen?: ScreenId): Undo {
    return this.#station.subscribe(listener, screen);
  }

  async request(input: unknown, screen?: ScreenId): Promise<Reply> {
    const command = commandSchema.safeParse(input).data;
    if (command && isForTrainer(command)) return this.#desk.request(command);
    if (command?.type !== 'training-call' && command?.type !== 'training-hang-up') {
      return this.#station.request(input, screen);
    }
    if (this.#closing) return refuse('unavailable');
    if (!this.#network.isLinked) return refuse('no-link');
    return command.type === 'training-call'
      ? this.#call(command.kind, command.network)
      : this.#hangUp(command.call);
  }

  /** The town is written when a screen first asks for it, so that starting never waits for it. */
  async readMap(request: MapRequest): Promise<MapAnswer> {
    if (this.#closing) return refusal(503, 'the station is stopping');
    this.#townWritten ??= writeTown(this.#folder);
    try {
      await this.#townWritten;
    } catch (error) {
      this.#townWritten = undefined;
      return failure(500, error);
    }
    return this.#station.readMap(request);
  }

  close(): Promise<void> {
    this.#cancelFirstCall();
    this.#desk.close();
    // The station goes first, so that the ALIs are there to acknowledge its farewell.
    this.#closing ??= this.#station
      .close()
      .finally(() =>
        Promise.all([
          this.#network.close(),
          this.#phones.close(),
          this.#month.close(),
          this.#townWritten?.catch(() => undefined),
        ]),
      );
    return this.#closing;
  }

  #call(kind: TrainingCall, network: TrainingNetwork = 'bell'): Reply {
    if (!NETWORK_CALLS[network].includes(kind)) return refuse('bad-command');
    this.#cancelFirstCall();
    const position = kind === 'other-position' ? COLLEAGUE : TRAINEE;
    // A position answers one call at a time. Nobody answers a missed call, so it ends none.
    if (kind !== 'missed') this.#free(position);
    if (network !== 'bell')
      return this.#phones.place(network, kind, this.#answering(position)) ? DONE : refuse('no-link');
    this.#place(kind, position);
    return DONE;
  }

  #free(position: string): void {
    for (const { callId } of this.#callsAt(position)) this.#release(callId);
    if (position === TRAINEE) this.#phones.hangUpHeld();
  }

  #release(callId: string | undefined): boolean {
    const wasLive = this.#network.hangUp(callId);
    this.#desk.hungUp(callId);
    return wasLive;
  }

  #hangUp(key: string): Reply {
    const call = findCall(this.#station.view(), key);
    return this.#phones.hangUp(call) || this.#release(call?.callIds[0]) ? DONE : refuse('out-of-date');
  }

  #place(kind: TrainingCall, position: string): void {
    this.#network.place(this.#records.planCall(kind, this.#answering(position)));
  }

  #answering(position: string): Answering {
    return { turn: this.#turn++, position, at: new Date(this.#clock.wall()).toISOString() };
  }

  /** A call that the trainee has taken from a colleague is the trainee's. */
  #callsAt(position: string): AliRecord[] {
    const { calls } = this.#station.view();
    const held = new Set<string | undefined>(calls.flatMap((call) => (call.held ? call.callIds : [])));
    return this.#network.liveCalls.filter(
      (call) => (held.has(call.callId) ? TRAINEE : call.position) === position,
    );
  }
}

/** Resolves once the ALIs have dialled in. A first wireless call follows by itself. */
export async function startTraining({
  dataDir,
  clock,
  release,
  language,
  lockedPreferences,
}: TrainingOptions): Promise<Backend> {
  const folder = join(dataDir, 'training');
  const checker = await loadXmlChecker();
  const peers = await startPeers({ clock, checker });
  const settings = settingsSchema.parse({
    ...Object.assign({}, ...peers.map((peer) => peer.settings)),
    language,
    lockedPreferences,
    links: [
      { type: 'bell-aqs', host: LOOPBACK, port: 0, allow: [LOOPBACK] },
      ...peers.flatMap((peer) => peer.settings.links ?? []),
    ],
    map: TOWN_MAP,
  });
  const practiceMonth = new PracticeMonth({ dataDir: folder, clock, release, checker });
  const station = await startStation({
    practiceMonth,
    settings: { ...settings, position: TRAINEE, map: settings.map && { ...settings.map, folder } },
    dataDir: folder,
    mode: 'training',
    clock,
    release,
  }).catch(async (error: unknown) => {
    await Promise.all(peers.map((peer) => peer.close()));
    throw error;
  });
  // Training runs without the folder, and the trainer's panel says where it belongs.
  await mkdir(join(folder, SCENARIO_FOLDER), { recursive: true }).catch(() => undefined);
  const [port = 0] = station.ports();
  const database = new SiteRecords(dataDir);
  const network = new SimulatedNetwork({
    host: LOOPBACK,
    port,
    clock,
    checker,
    missedLimit: MISSED_LIMIT,
    database,
  });
  await network.start();
  return new Training(
    station,
    network,
    new PhoneSystem(station, peers),
    clock,
    folder,
    practiceMonth,
    database,
  );
}
