import type { Language } from '../../shared/bridge/vocabulary.ts';
import { SECOND } from '../../shared/time.ts';
import { SiteRecords } from '../simulator/records/site-records.ts';
import { playScenario } from '../simulator/scenario/play-scenario.ts';
import { findScenario } from '../simulator/scenario/shelf.ts';
import { PlainError } from '../station/plain-error.ts';
import { systemClock as clock } from '../station/system-clock.ts';
import { quitSignal } from './quit-signal.ts';
import { type CallsOptions, commentedNetwork } from './simulate-calls.ts';

/** A CallId ends in eight digits of its turn. Taken from the time, it differs from run to run. */
const TURNS = 10 ** 8;

export interface ScenarioOptions extends CallsOptions {
  readonly scenario: string;
  readonly language: Language;
}

/** The file is read before anything is dialled, so that a bad one disturbs no workstation. */
export async function simulateScenario({
  to,
  position,
  language,
  dataDir,
  ...options
}: ScenarioOptions): Promise<void> {
  const scenario = await findScenario(options.scenario);
  const database = dataDir === undefined ? undefined : SiteRecords.loadedIn(dataDir);
  const signalled = quitSignal();
  const network = await commentedNetwork(to, database);
  try {
    await network.start();
    if (!network.isLinked) {
      throw new PlainError(
        'No workstation opened a session. Check the address, and that its "allow" setting lists this machine.',
      );
    }
    console.log(`Playing: ${scenario.title[language]}. The call is marked as simulated. Ctrl+C stops it.`);
    const playing = playScenario(scenario, {
      network,
      clock,
      position,
      turn: Math.floor(clock.wall() / SECOND) % TURNS,
      say: (words) => console.log(`>> ${words[language]}`),
    });
    void signalled.then(() => playing.stop());
    await playing.ended;
    console.log('The scenario has ended.');
  } finally {
    await network.close();
  }
}
