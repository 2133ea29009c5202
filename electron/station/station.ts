/** The station: all that the main process does, behind the one interface that both hosts serve. */

import { randomBytes } from 'node:crypto';
import type { Backend, ScreenId } from '../../shared/bridge/bridge.ts';
import { commandSchema, type Reply, refuse } from '../../shared/bridge/commands.ts';
import type { ConsoleView } from '../../shared/bridge/feed.ts';
import { visiblePart } from '../../shared/calls/board.ts';
import { NO_CENTRE } from '../../shared/centre/status.ts';
import type { Alarm, Mode, PhoneEvent } from '../../shared/journal/entry.ts';
import type { Clock, Undo } from '../../shared/time.ts';
import { CadFeed } from './cad/cad-feed.ts';
import { carryOut } from './commands.ts';
import { accountName, claimDataFolder } from './data-folder.ts';
import { Feed } from './feed.ts';
import { Monitor } from './health/monitor.ts';
import { journalFolder } from './journal/files.ts';
import { beganInTraining } from './journal/mode.ts';
import { Ledger } from './ledger.ts';
import { Asker } from './links/asker.ts';
import { createLink } from './links/create-link.ts';
import type { LinkContext } from './links/link.ts';
import { LocationLink } from './links/location/location-link.ts';
import { openMapLibrary } from './map/map-library.ts';
import { causeOf, PlainError } from './plain-error.ts';
import { reportDefect } from './report-defect.ts';
import { Retention } from './retention/retention.ts';
import type { Desk } from './review/desk.ts';
import { collectExportNotes } from './review/export-notes.ts';
import { JournalTasks } from './review/journal-tasks.ts';
import { Session } from './review/session.ts';
import { Shelf } from './review/shelf.ts';
import type { Settings } from './settings/schema.ts';
import { systemClock } from './system-clock.ts';
import { TelephonyApi } from './telephony/telephony-api.ts';
import { loadXmlChecker } from './xml-checker.ts';

export interface StationOptions {
  readonly settings: Settings;
  readonly dataDir: string;
  readonly mode: Mode;
  readonly clock: Clock;
  /** The product's version. */
  readonly release: string;
  /** What is wrong with `settings`. It stands for the whole run. */
  readonly alarm?: Alarm;
  readonly practiceMonth?: Desk['practiceMonth'];
}

export interface Station extends Backend {
  view(): ConsoleView;
  /** The ports that its links listen on. */
  ports(): number[];
  /** Takes an event from a phone system in this process, which is training's. */
  hearPhone(event: PhoneEvent): void;
  /** Makes a pass of retention now, as it does by itself at a start and each hour. */
  prune(): Promise<void>;
}

/** Settles once every link has been tried. It rejects with a `PlainError` when the folder or the schemas cannot be used. */
export async function startStation({
  settings,
  dataDir,
  mode,
  clock,
  release,
  alarm: settingsAlarm,
  practiceMonth,
}: StationOptions): Promise<Station> {
  // Every request's ID holds this, and must be unique among all of an ALI's workstations (NENA 04-005 section 6).
  const run = randomBytes(10).toString('hex').toUpperCase();
  let ids = 0;
  const newId = (): string => `W${run}-${++ids}`;
  const { position, alsoShow, language } = settings;
  const by = { position, user: accountName() };

  const context: LinkContext = {
    clock,
    checker: await loadXmlChecker(settings.schemas),
    record: (event) => ledger.record(event),
    flushed: () => ledger.journal.flushed(),
    setAlarm: (key, alarm) => ledger.setAlarm(key, alarm),
    answered: (milliseconds) => monitor.tally.acknowledged(milliseconds),
    newId,
  };
  const links = settings.links.map((each) => createLink(each, context));
  if (settings.telephony ?? settings.held) links.push(new LocationLink(settings.held, context));

  // Until every port has been tried, the vitals would claim ports that are not yet held.
  let started = false;
  const releaseFolder = await claimDataFolder(dataDir, () =>
    started ? JSON.stringify(monitor.vitals()) : '',
  );
  const ledger = await Ledger.open(dataDir, clock, {
    type: 'started',
    release,
    mode,
    seat: { position, alsoShow, lines: settings.lines },
    links: links.map(({ name, expected, reach, takes }) => ({ name, expected, reach, takes })),
  }).catch((error: unknown) => {
    releaseFolder();
    throw new PlainError(
      `Cannot read the journal in ${dataDir}: ${causeOf(error)}. Check the folder's rights and its disk.`,
    );
  });

  const shelf = new Shelf(dataDir, ledger.journal.workstation);
  const retention = new Retention({
    dataDir,
    mode,
    retentionDays: settings.retentionDays,
    ledger,
    shelf,
    clock,
  });
  // Made-up calls never go to the centre, even from a live station that is given training's folder.
  // Its client is loaded only by a station that has one.
  const psap =
    settings.psap && mode === 'live' && !(await beganInTraining(journalFolder(dataDir)).catch(() => false))
      ? settings.psap
      : undefined;
  const centre =
    psap &&
    new (await import('./centre/centre.ts')).Centre({
      psap,
      settings,
      dataDir,
      release,
      run,
      by,
      ledger,
      retention,
      clock,
      onChange: (): void => feed.changed(),
    });
  const monitor = new Monitor({ settings, dataDir, mode, release, clock, ledger, links, centre });
  const journalTasks = new JournalTasks({
    shelf,
    mode,
    clock,
    durable: (): number => ledger.journal.durable,
    onChange: (): void => feed.changed(),
  });
  // Disks and tile servers take real time, however fast the calls' clock is run.
  const map = openMapLibrary(settings.map, systemClock);
  const session = new Session({
    supervisors: settings.supervisors ?? [],
    mode,
    ledger,
    clock,
    onChange: (): void => feed.flush(),
  });
  const view = (): ConsoleView => ({
    ...visiblePart(ledger.board),
    mode,
    release,
    language,
    locked: settings.lockedPreferences,
    run,
    workstation: ledger.journal.workstation,
    logHead: ledger.logHead,
    journals: shelf.imported,
    journalWork: journalTasks.work,
    supervisor: session.supervisor,
    signInMethod: session.method,
    pruned: retention.pruned,
    centre: centre?.status ?? NO_CENTRE,
    alarms: ledger.alarms,
    map: map.sources,
  });
  const feed = new Feed(view, () => ledger.journal.now(), clock);
  // A made-up call must never reach dispatch.
  const cad = settings.cad && mode === 'live' ? new CadFeed(settings.cad, context, ledger.board) : undefined;
  const asker = new Asker({ ledger, links, by, newId });
  ledger.onChange = (): void => {
    asker.boardChanged();
    feed.changed();
    cad?.update(ledger.board);
    centre?.ledgerChanged();
  };
  retention.onChange = () => feed.changed();
  shelf.onChange = () => feed.changed();
  ledger.setAlarm('settings', settingsAlarm);

  const telephony = settings.telephony && new TelephonyApi(settings.telephony, { ledger, clock });

  const desk: Desk = {
    centre,
    journalTasks,
    practiceMonth,
    session,
    ledger,
    shelf,
    retention,
    mode,
    dataDir,
    clock,
  };

  const stopCollecting = collectExportNotes(dataDir, ledger, clock);

  async function stop(): Promise<void> {
    asker.close();
    stopCollecting();
    session.close();
    retention.close();
    journalTasks.close();
    map.close();
    await Promise.all(links.map((link) => link.close()));
    await telephony?.close();
    await cad?.close();
    const unwritten = await ledger.close();
    await centre?.close();
    await monitor.close();
    feed.close();
    releaseFolder();
    if (unwritten > 0)
      throw new PlainError(
        `The disk never took the last ${unwritten} journal entries. Check the disk of ${dataDir}.`,
      );
  }

  await Promise.all(links.map((link) => link.start()));
  await cad?.start();
  await telephony?.start();
  await monitor.start();
  centre?.start();
  started = true;
  void retention.run();
  let stopping: Promise<void> | undefined;
  return {
    view,
    ports: () => links.flatMap(({ port }) => port ?? []),
    subscribe(listener, screen): Undo {
      const unsubscribe = feed.subscribe((event) =>
        listener(session.asSeenAt(screen, event, journalTasks.work)),
      );
      return () => {
        unsubscribe();
        if (screen) session.screenClosed(screen);
      };
    },
    hearPhone: (event) => void ledger.record({ type: 'telephony', event, peer: 'training' }),
    prune: () => retention.run().then(() => centre?.retention.purge()),
    readMap: (request) => map.read(request),
    async request(input: unknown, screen?: ScreenId): Promise<Reply> {
      const command = commandSchema.safeParse(input).data;
      if (!command) return refuse('bad-command');
      if (stopping) return refuse('unavailable');
      return carryOut({ desk, feed, asker, by, newId }, command, screen).catch((error: unknown) => {
        reportDefect(`carrying out ${command.type}`, error);
        return refuse('unavailable');
      });
    },
    close(): Promise<void> {
      stopping ??= stop();
      return stopping;
    },
  };
}
