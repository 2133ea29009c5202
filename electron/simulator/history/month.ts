/** The plan of the practice month: whole local days, each with its calls, and a few faults. */

import { PRACTICE_POSITIONS } from '../../../shared/bridge/vocabulary.ts';
import { DAY, HOUR, MINUTE, SECOND } from '../../../shared/time.ts';
import { seeded } from '../town/chance.ts';
import { anyOf, draw, HOURS } from './cast.ts';
import type { Cue } from './cue.ts';
import { callScene, lookupScene, SCENE_LENGTH } from './scenes.ts';

export const DAYS = 30;

/** From Sunday. */
const CALLS_A_DAY = [21, 18, 17, 18, 19, 25, 28];

/** An ALI that falls silent is dropped after three missed heartbeats (BID-0013 section 7.4.3). */
const SILENCE = 30 * SECOND;

function outage(ali: number, time: number, length: number, cause: 'silent' | 'closed'): Cue[] {
  return [
    { time: time - SILENCE, kind: 'heartbeat', ali },
    { time, kind: 'drop', ali, cause },
    { time: time + length, kind: 'dial', ali },
  ];
}

function absence(kind: 'stop' | 'crash', only: string, time: number, length: number): Cue[] {
  return [
    { time: time - SECOND, only, kind: 'heartbeat', ali: 0 },
    { time, only, kind },
    { time: time + length, only, kind: 'start' },
  ];
}

/** By the day of the month. One ALI always stays up, and a workstation is away only for the last hour of the night. */
function faults(day: number, midnight: number): Cue[] {
  const night = midnight + 4 * HOUR;
  switch (day) {
    case 4:
      return outage(1, midnight + 10 * HOUR, 5.5 * HOUR, 'silent');
    case 11:
      return absence('stop', PRACTICE_POSITIONS[0], night, 48 * MINUTE);
    case 17:
      return [
        ...outage(0, midnight + 2 * HOUR, 25 * MINUTE, 'closed'),
        ...outage(1, midnight + 19 * HOUR, 80 * MINUTE, 'silent'),
      ];
    case 23:
      return absence('crash', PRACTICE_POSITIONS[2], night, 37 * MINUTE);
    default:
      return [];
  }
}

/** The cues of one day, in order. The month ends at the last local midnight before `now`. A date always has the same calls. */
export function planDay(day: number, now: number): Cue[] {
  const today = new Date(now);
  const at = (hour: number): Date =>
    new Date(today.getFullYear(), today.getMonth(), today.getDate() - DAYS + day, hour);
  const midnight = at(0).getTime();
  const end = at(24).getTime();
  const date = Math.round(midnight / DAY);
  // Squared, since the generator's runs from neighbouring seeds resemble each other.
  const chance = seeded(date * date + 911);
  const count = Math.round((CALLS_A_DAY[at(0).getDay()] ?? 0) * chance(0.8, 1.2));
  const troubles = faults(day, midnight);
  const away = troubles.find(({ kind }) => kind === 'stop' || kind === 'crash');

  const starts = Array.from(
    { length: count },
    () => at(draw(HOURS, chance)).getTime() + chance(MINUTE, HOUR),
  );
  const cues: Cue[] = day === 0 ? [{ time: midnight, kind: 'start' }] : [];
  let free = midnight;
  for (const [index, wanted] of starts.sort((a, b) => a - b).entries()) {
    const time = Math.max(wanted, free);
    free = time + SCENE_LENGTH;
    const clashes = away && time > away.time - HOUR && time < away.time + HOUR;
    if (clashes || free > end) continue;
    const turn = date * 1000 + index * 20 + Math.floor(chance(0, 20));
    const scene = { time, turn, position: anyOf(PRACTICE_POSITIONS, chance), chance };
    cues.push(...(chance(0, 1) < 0.03 ? lookupScene(scene) : callScene(scene)));
  }
  if (day === DAYS - 1) troubles.push({ time: end - SECOND, kind: 'stop' });
  return [...cues, ...troubles].filter(({ time }) => time < end).sort((a, b) => a.time - b.time);
}
