/** The frequency and timing limits of section 5.14. Its limits on power need a calibrated line, which a recording is not. */
import { endsField, PAIRS } from './signals.ts';
import type { Tone } from './tones.ts';

type Milliseconds = readonly [least: number, most: number];

const KP_LENGTH: Milliseconds = [90, 120];
const OTHER_LENGTH: Milliseconds = [58, 75];
const INTERVAL: Milliseconds = [58, 75];
const MOST_SKEW_MS = 1;
const MOST_DRIFT_PERCENT = 1.5;

/** What the measurement itself may be out by, so that a tone exactly on a limit passes. */
const DOUBT_MS = 0.45;
const DOUBT_PERCENT = 0.04;

export interface Breach {
  /** Counted from 1. */
  readonly number: number;
  readonly tone: Tone;
  readonly limit: 'frequency' | 'length' | 'interval' | 'skew';
  /** Hertz for a frequency, and otherwise milliseconds. */
  readonly measured: number;
  readonly words: string;
}

type Finding = Pick<Breach, 'limit' | 'measured' | 'words'>;

function timing(limit: 'length' | 'interval', seconds: number, [least, most]: Milliseconds): Finding[] {
  const measured = seconds * 1000;
  if (measured >= least - DOUBT_MS && measured <= most + DOUBT_MS) return [];
  const subject = limit === 'length' ? 'it lasts' : 'the interval before it is';
  return [
    { limit, measured, words: `${subject} ${measured.toFixed(1)} ms; the limit is ${least} to ${most} ms` },
  ];
}

function frequency(measured: number, nominal: number): Finding[] {
  const percent = Math.abs(measured / nominal - 1) * 100;
  if (percent <= MOST_DRIFT_PERCENT + DOUBT_PERCENT) return [];
  const drift = `${percent.toFixed(2)}% ${measured > nominal ? 'high' : 'low'}`;
  const words = `its ${nominal} Hz is at ${measured.toFixed(1)} Hz, ${drift}; the limit is ${MOST_DRIFT_PERCENT}%`;
  return [{ limit: 'frequency', measured, words }];
}

function skew({ components: [low, high] }: Tone, edge: 'start' | 'end'): Finding[] {
  const measured = Math.abs(low[edge] - high[edge]) * 1000;
  if (measured <= MOST_SKEW_MS + DOUBT_MS) return [];
  const words = `its two frequencies ${edge} ${measured.toFixed(1)} ms apart; the limit is ${MOST_SKEW_MS} ms`;
  return [{ limit: 'skew', measured, words }];
}

function findings(tone: Tone, previous: Tone | undefined): Finding[] {
  const { signal, start, end, components } = tone;
  return [
    // After ST the PBX waits for the tandem to ask for the ANI, which takes no set time (section 6.7).
    ...(previous && !endsField(previous.signal) ? timing('interval', start - previous.end, INTERVAL) : []),
    ...timing('length', end - start, signal === 'KP' ? KP_LENGTH : OTHER_LENGTH),
    ...frequency(components[0].hertz, PAIRS[signal][0]),
    ...frequency(components[1].hertz, PAIRS[signal][1]),
    ...skew(tone, 'start'),
    ...skew(tone, 'end'),
  ];
}

export function findBreaches(tones: readonly Tone[]): Breach[] {
  return tones.flatMap((tone, index) =>
    findings(tone, tones[index - 1]).map((finding) => ({ number: index + 1, tone, ...finding })),
  );
}
