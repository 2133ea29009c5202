/** Training mode: a station with a journal of its own, dialled by a simulated pair of ALIs. */
import { join } from 'node:path';
import { type AliRecord, plottableFix } from '../../shared/ali/record.ts';
import type { Backend, MapAnswer, MapRequest, ScreenId } from '../../shared/bridge/bridge.ts';
import { commandSchema, DONE, type Reply, refuse } from '../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { LockedPreferences } from '../../shared/bridge/preferences.ts';
import type { Language, TrainingCall } from '../../shared/bridge/vocabulary.ts';
import { type Call, findCall, isLive } from '../../shared/calls/call.ts';
import { presentCall } from '../../shared/calls/present.ts';
import { type Clock, SECOND, type Undo } from '../../shared/time.ts';
import { failure, refusal } from '../station/map/answers.ts';
import { settingsSchema } from '../station/settings/schema.ts';
import { type Station, startStation } from '../station/station.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import { planCall } from './calls.ts';
import { onwardFrom } from './handset.ts';
import { PracticeMonth } from './history/practice-month.ts';
import { SimulatedNetwork } from './network.ts';
import { TRIPS, type Trip } from './places.ts';
import { TOWN_MAP, writeTown } from './town/layers.ts';

const LOOPBACK = '127.0.0.1';
const TRAINEE = '1';
const COLLEAGUE = '2';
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
  readonly #clock: Clock;
  readonly #cancelFirstCall: Undo;
  readonly #folder: string;
  readonly #month: PracticeMonth;
  #turn: number;
  #townWritten: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  constructor(
    station: Station,
    network: SimulatedNetwork,
    clock: Clock,
    folder: string,
    month: PracticeMonth,
  ) {
    this.#month = month;
    this.#folder = folder;
    this.#station = station;
    this.#network = network;
    this.#clock = clock;
    const { calls, missed } = station.view();
    // The last digits of a CallId are its turn, so no caller repeats one who is still on the board.
    const turns = [...calls, ...missed].flatMap(({ callIds }) =>
      callIds.map((id) => Number(id.slice(-8)) || 0),
    );
    this.#turn = Math.max(-1, ...turns) + 1;
    for (const call of calls.filter(isLive)) resume(network, call);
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
    if (command?.type !== 'training-call' && command?.type !== 'training-hang-up') {
      return this.#station.request(input, screen);
    }
    if (this.#closing) return refuse('unavailable');
    if (!this.#network.isLinked) return refuse('no-link');
    return command.type === 'training-call' ? this.#call(command.kind) : this.#hangUp(command.call);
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
    // The station goes first, so that the ALIs are there to acknowledge its farewell.
    this.#closing ??= this.#station
      .close()
      .finally(() =>
        Promise.all([this.#network.close(), this.#month.close(), this.#townWritten?.catch(() => undefined)]),
      );
    return this.#closing;
  }

  #call(kind: TrainingCall): Reply {
    this.#cancelFirstCall();
    const position = kind === 'other-position' ? COLLEAGUE : TRAINEE;
    // A position answers one call at a time. Nobody answers a missed call, so it ends none.
    if (kind !== 'missed') for (const { callId } of this.#callsAt(position)) this.#network.hangUp(callId);
    this.#place(kind, position);
    return DONE;
  }

  #hangUp(key: string): Reply {
    const call = findCall(this.#station.view(), key);
    return this.#network.hangUp(call?.callIds[0]) ? DONE : refuse('out-of-date');
  }

  #place(kind: TrainingCall, position: string): void {
    const at = new Date(this.#clock.wall()).toISOString();
    this.#network.place(planCall(kind, { turn: this.#turn, position, at }));
    this.#turn += 1;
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
  const settings = settingsSchema.parse({
    language,
    lockedPreferences,
    links: [{ type: 'bell-aqs', host: LOOPBACK, port: 0, allow: [LOOPBACK] }],
    map: TOWN_MAP,
  });
  const checker = await loadXmlChecker();
  const practiceMonth = new PracticeMonth({ dataDir: folder, clock, release, checker });
  const station = await startStation({
    practiceMonth,
    settings: { ...settings, position: TRAINEE, map: settings.map && { ...settings.map, folder } },
    dataDir: folder,
    mode: 'training',
    clock,
    release,
  });
  const [port = 0] = station.ports();
  const network = new SimulatedNetwork({ host: LOOPBACK, port, clock, checker, missedLimit: MISSED_LIMIT });
  await network.start();
  return new Training(station, network, clock, folder, practiceMonth);
}
