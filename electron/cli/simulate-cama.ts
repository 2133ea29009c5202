import type { AliRecord } from '../../shared/ali/record.ts';
import { type Clock, SECOND } from '../../shared/time.ts';
import { answered, recordFor } from '../simulator/cama/call.ts';
import { namesFile, readRecording } from '../simulator/cama/input.ts';
import { findBreaches } from '../simulator/cama/limits.ts';
import { placeOf } from '../simulator/cama/recording.ts';
import { describeCall, describeRecording } from '../simulator/cama/report.ts';
import { type Placed, readSpill, typedSignals } from '../simulator/cama/spill.ts';
import { stationDatabase } from '../simulator/cama/stations.ts';
import { AGAIN, commentOn } from '../simulator/commentary.ts';
import { SimulatedNetwork } from '../simulator/network.ts';
import type { Workstation } from '../simulator/simulated-ali.ts';
import { systemClock } from '../station/system-clock.ts';
import { loadXmlChecker } from '../station/xml-checker.ts';
import { printProblem } from './output.ts';

/** Time for a Response, its one resend, and the 2 s that each may wait for Ok (BID-0013 section 7.4.2). */
const PATIENCE = 4 * SECOND;

export interface CamaOptions {
  readonly npa: string;
  readonly to?: readonly Workstation[];
  readonly position?: string;
  readonly dataDir?: string;
}

/** What a recording holds is printed before it is read as a spill, since a faulty tone may be why it is not one. */
async function signalsIn(input: string): Promise<{ signals: Placed[]; withinLimits: boolean }> {
  if (!namesFile(input)) return { signals: typedSignals(input), withinLimits: true };
  const recording = await readRecording(input);
  const breaches = findBreaches(recording.tones);
  console.log(describeRecording(recording, breaches).join('\n'));
  return { signals: recording.tones.map(placeOf), withinLimits: breaches.length === 0 };
}

/** True when every workstation acknowledged the call. It is not hung up, so that it stays on their screens. */
async function place(
  record: AliRecord,
  workstations: readonly Workstation[],
  clock: Clock,
): Promise<boolean> {
  const network = new SimulatedNetwork({ workstations, clock, checker: await loadXmlChecker() });
  const reached = new Set<string>();
  const settled = Promise.withResolvers<void>();
  const stopObserving = network.observe((event) => {
    const comment = commentOn(event);
    // One call is not worth a redial, so none is promised.
    if (comment && event.kind !== 'open') printProblem(comment.replace(` ${AGAIN}`, ''));
    if (event.kind === 'acknowledged') reached.add(event.workstation);
    if (reached.size === workstations.length) settled.resolve();
  });
  await network.start();
  if (network.isLinked) {
    const cancel = clock.after(PATIENCE, settled.resolve);
    network.place({ record });
    await settled.promise;
    cancel();
  }
  stopObserving();
  await network.close();
  for (const workstation of reached) console.log(`Placed at ${workstation}, marked as simulated.`);
  const missed = workstations.length - reached.size;
  if (missed > 0) printProblem(`The call did not reach ${missed} of ${workstations.length} workstations.`);
  return missed === 0;
}

/** Fails when a tone breaks a limit or a workstation is not reached. A call with faulty tones is still placed. */
export async function simulateCama(
  input: string,
  { npa, to, position, dataDir }: CamaOptions,
): Promise<number> {
  const { signals, withinLimits } = await signalsIn(input);
  const record = recordFor(readSpill(signals), npa, stationDatabase(dataDir));
  console.log(describeCall(record).join('\n'));
  const placed = !to || (await place(answered(record, systemClock.wall(), position), to, systemClock));
  return withinLimits && placed ? 0 : 1;
}
