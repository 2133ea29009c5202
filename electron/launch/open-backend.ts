/** Decides, for both hosts, what stands behind the screen: the live station, training, or set-up. */
import { access, constants } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Backend } from '../../shared/bridge/bridge.ts';
import type { SetUpRefusal } from '../../shared/bridge/commands.ts';
import type { Clock } from '../../shared/time.ts';
import { causeOf, errorCode } from '../station/plain-error.ts';
import { readLastGood } from '../station/settings/last-good.ts';
import { readSettings } from '../station/settings/read-settings.ts';
import { systemClock } from '../station/system-clock.ts';
import { defaultPlaces, type Places } from './places.ts';
import { RELEASE } from './release.ts';
import { type SetUpAnswers, saveSetUp } from './save-set-up.ts';
import { SetUpBackend } from './set-up-backend.ts';
import { startLive } from './start-live.ts';

/** What a person or a script asked for. */
export interface Choices {
  readonly config?: string | undefined;
  readonly dataDir?: string | undefined;
  readonly training?: boolean | undefined;
}

export interface Launch extends Choices {
  /**
   * How the program was started, which decides what happens when the live station cannot run.
   * - `service` rejects, so that a script sees the failure.
   * - `installed` shows the set-up screen, and never simulates by itself.
   * - `checkout` does the same, except that it trains when there are no settings at all.
   */
  readonly startedAs: 'service' | 'installed' | 'checkout';
  readonly clock?: Clock;
  readonly places?: Places;
}

/** Settings that are there but cannot be read are a fault to show, never a reason to train. */
function isAbsent(file: string): Promise<boolean> {
  return access(file).then(
    () => false,
    (error: unknown) => errorCode(error) === 'ENOENT',
  );
}

async function trainingDataDir({ dataDir, startedAs }: Launch, places: Places): Promise<string> {
  if (dataDir !== undefined) return dataDir;
  if (startedAs === 'checkout') return places.personalDataDir;
  return access(places.dataDir, constants.W_OK).then(
    () => places.dataDir,
    () => places.personalDataDir,
  );
}

export async function openBackend(launch: Launch): Promise<Backend> {
  const { startedAs, clock = systemClock, places = defaultPlaces() } = launch;
  const settingsFile = resolve(launch.config ?? places.settingsFile);
  const liveDataDir = launch.dataDir ?? places.dataDir;

  const goLive = (): Promise<Backend> => startLive(settingsFile, liveDataDir, clock);

  async function setUp(answers: SetUpAnswers): Promise<Backend | SetUpRefusal> {
    return (await saveSetUp(answers, settingsFile, liveDataDir)) ?? goLive();
  }

  async function train(): Promise<Backend> {
    // Loaded only here, so that a live station holds no code that can make up a call.
    const { startTraining } = await import('../simulator/training.ts');
    // Training needs no settings, but keeps to the site's language and locks when there are some.
    const { language = 'en', lockedPreferences } =
      (await readSettings(settingsFile).catch(() => undefined)) ?? {};
    const dataDir = await trainingDataDir(launch, places);
    return startTraining({ dataDir, clock, release: RELEASE, language, lockedPreferences });
  }

  if (startedAs === 'service') return launch.training ? train() : goLive();
  try {
    if (launch.training) return await train();
    const wasSetUp = !(await isAbsent(settingsFile)) || (await readLastGood(liveDataDir, settingsFile));
    if (wasSetUp) return await goLive();
    if (startedAs === 'checkout' && launch.config === undefined) return await train();
    return new SetUpBackend({ settingsFile }, train, setUp);
  } catch (error) {
    return new SetUpBackend({ settingsFile, problem: causeOf(error) }, train);
  }
}
