import { createInterface } from 'node:readline';
import { commentOn } from '../simulator/commentary.ts';
import { SimulatedNetwork } from '../simulator/network.ts';
import { SiteRecords } from '../simulator/records/site-records.ts';
import type { Workstation } from '../simulator/simulated-ali.ts';
import { HELP, Switchboard } from '../simulator/switchboard.ts';
import { systemClock } from '../station/system-clock.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import { quitSignal } from './quit-signal.ts';

export interface CallsOptions {
  readonly to: readonly Workstation[];
  readonly position: string;
  readonly dataDir?: string;
}

/** The end of the input is no reason to stop, so that a script can run it in the background. */
function typedUntilQuit(switchboard: Switchboard, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    createInterface({ input: process.stdin, signal }).on('line', (line) => {
      if (line.trim().toLowerCase() === 'quit') resolve();
      else if (line.trim() !== '') console.log(switchboard.obey(line));
    });
  });
}

/** A network that prints what happens on its wire. */
export async function commentedNetwork(
  workstations: readonly Workstation[],
  database: SiteRecords | undefined,
): Promise<SimulatedNetwork> {
  const checker = await loadXmlChecker();
  const network = new SimulatedNetwork({ workstations, database, clock: systemClock, checker });
  network.observe((event) => {
    const comment = commentOn(event);
    if (comment) console.log(comment);
  });
  return network;
}

/** Fails when no workstation ever opened a session. */
export async function simulateCalls({ to, position, dataDir }: CallsOptions): Promise<number> {
  const database = dataDir === undefined ? undefined : SiteRecords.loadedIn(dataDir);
  const signalled = quitSignal();
  const network = await commentedNetwork(to, database);
  const switchboard = new Switchboard(network, systemClock, position, database);
  console.log(`Every call from this network is marked as simulated.\n${HELP}`);
  await network.start();

  let hasCalled = false;
  const placeFirstCall = (): void => {
    if (hasCalled || !network.isLinked) return;
    hasCalled = true;
    console.log(switchboard.obey('wireless'));
  };
  placeFirstCall();
  network.observe(placeFirstCall);

  const reading = new AbortController();
  await Promise.race([signalled, typedUntilQuit(switchboard, reading.signal)]);
  reading.abort();
  process.stdin.destroy();
  switchboard.hangUpAll();
  await network.close();
  return hasCalled ? 0 : 1;
}
