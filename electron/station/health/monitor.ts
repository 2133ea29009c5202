/** Watches a station from the side: it counts its entries, logs them if asked to, and says how it is. */
import { join } from 'node:path';
import { isLive } from '../../../shared/calls/call.ts';
import type { Entry, Mode } from '../../../shared/journal/entry.ts';
import { type Clock, SECOND, type Undo } from '../../../shared/time.ts';
import type { Ledger } from '../ledger.ts';
import type { Link } from '../links/link.ts';
import type { Settings } from '../settings/schema.ts';
import { type CentreVitals, onCentreChange } from './centre-vitals.ts';
import { alarmFacts, type Diagnostic, diagnosticOf } from './facts.ts';
import { createHealthServer, type HealthServer } from './health-server.ts';
import { RotatingLog } from './rotating-log.ts';
import { Tally } from './tally.ts';
import { endpointsOf, VITALS_VERSION, type Vitals } from './vitals.ts';

const LOG_VERSION = 1;

export interface Watched {
  readonly settings: Settings;
  readonly dataDir: string;
  readonly mode: Mode;
  readonly release: string;
  readonly clock: Clock;
  readonly ledger: Ledger;
  readonly links: readonly Link[];
  readonly centre?: { vitals(): CentreVitals };
}

export class Monitor {
  readonly tally = new Tally();
  readonly #watched: Watched;
  readonly #startedAt: number;
  readonly #log: RotatingLog | undefined;
  readonly #server: HealthServer | undefined;
  #stopLoggingCentre: Undo | undefined;

  constructor(watched: Watched) {
    const {
      settings: { health, logs },
      dataDir,
      clock,
      ledger,
      release,
      mode,
    } = watched;
    this.#watched = watched;
    this.#startedAt = clock.monotonic();
    this.#log =
      logs && new RotatingLog(join(dataDir, 'logs'), { fileBytes: logs.megabytes * 1e6, files: logs.files });
    this.#server =
      health &&
      createHealthServer(health, () => this.vitals(), {
        clock,
        setAlarm: (key, alarm) => ledger.setAlarm(key, alarm),
      });
    // These were journalled as the ledger opened, before anything could watch it.
    const { at } = ledger.journal.now();
    this.#write({ at, event: 'started', release, mode });
    for (const alarm of ledger.alarms)
      this.#write({ at, event: 'alarm', state: 'raised', ...alarmFacts(alarm) });
    ledger.onEntry = (entry) => this.#note(entry);
  }

  async start(): Promise<void> {
    const { centre, clock } = this.#watched;
    if (centre && this.#log)
      this.#stopLoggingCentre = onCentreChange(
        () => centre.vitals(),
        clock,
        (now) => this.#noteCentre(now),
      );
    await this.#server?.start();
  }

  /** From memory alone, so that a stalled disk cannot delay the news of it. */
  vitals(): Vitals {
    const { settings, release, mode, clock, ledger, links, centre } = this.#watched;
    const { board, journal } = ledger;
    return {
      version: VITALS_VERSION,
      release,
      mode,
      uptimeSeconds: Math.floor((clock.monotonic() - this.#startedAt) / SECOND),
      memoryBytes: process.memoryUsage.rss(),
      freeBytes: ledger.freeBytes,
      endpoints: endpointsOf(settings),
      links: links.map(({ name, expected, reach }) => ({
        name,
        ...(reach !== 'listens' && { reach }),
        expected,
        up: board.links.filter(({ link, state }) => link === name && state === 'up').length,
      })),
      alarms: ledger.alarms.map(alarmFacts),
      liveCalls: board.calls.filter(isLive).length,
      missedCalls: board.missed.length,
      journal: { entries: journal.seq, backlogBytes: journal.backlogBytes },
      centre: centre?.vitals(),
      logLinesLost: this.#log?.lost,
      counts: this.tally,
    };
  }

  /** After the ledger, so that the log has its last entry. */
  async close(): Promise<void> {
    this.#stopLoggingCentre?.();
    await Promise.all([this.#server?.close(), this.#log?.close(this.#watched.clock)]);
  }

  #note(entry: Entry): void {
    this.tally.count(entry);
    const diagnostic = this.#log && diagnosticOf(entry);
    if (diagnostic) this.#write(diagnostic);
  }

  #noteCentre({ failing, ...facts }: CentreVitals): void {
    const { at } = this.#watched.ledger.journal.now();
    this.#write({ at, event: 'centre', ...facts, failing: failing.join() || undefined });
  }

  #write(diagnostic: Diagnostic): void {
    this.#log?.add(JSON.stringify({ v: LOG_VERSION, ...diagnostic }));
  }
}
