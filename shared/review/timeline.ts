/** Several workstations' histories of one call as one timeline. */
import type { Moment } from '../time.ts';
import { type History, type Scene, type Step, stepsOf } from './history.ts';

export interface TimelineStep extends Step {
  /** The index of the history that it came from. */
  readonly witness: number;
}

/** By the wall clock, which is all that workstations share. Each journal keeps its own order, even if its clock was set back. */
export function mergeHistories(histories: readonly History[]): TimelineStep[] {
  const timed = histories.flatMap((history, witness) => {
    let time = Number.NEGATIVE_INFINITY;
    return stepsOf(history).map((step) => {
      time = Math.max(time, Date.parse(step.at));
      return { time, step: { ...step, witness } };
    });
  });
  return timed.sort((a, b) => a.time - b.time).map(({ step }) => step);
}

export interface Still {
  readonly scene: Scene;
  /** On that workstation's own clocks. */
  readonly now: Moment;
}

/** One workstation's view at the step with this index. Nothing, if the call had not reached it yet. */
export function stillAt(
  timeline: readonly TimelineStep[],
  index: number,
  witness: number,
): Still | undefined {
  const moment = timeline[index];
  const own = timeline.findLast((step, place) => place <= index && step.witness === witness);
  if (!moment || !own) return undefined;
  const since = Math.max(0, Date.parse(moment.at) - Date.parse(own.at));
  return { scene: own.scene, now: { at: moment.at, tick: own.tick + since } };
}

/** Not any step with a `by`, which may be a colleague's. */
function actedThere({ happening }: Step): boolean {
  return happening?.kind === 'action' || happening?.kind === 'discrepancy';
}

/** The workstation whose screen to start with: the one that acted on the call most, else one that showed it. */
export function mainWitness(timeline: readonly TimelineStep[]): number {
  const weights: number[] = [];
  for (const step of timeline) {
    const weight = Number(actedThere(step)) + Number(step.effects.includes('on-screen'));
    weights[step.witness] = (weights[step.witness] ?? 0) + weight;
  }
  return Math.max(0, weights.indexOf(Math.max(...weights.filter(Number.isFinite))));
}
