/** The spill in a recording of a trunk. */
import { PlainError } from '../../station/plain-error.ts';
import { endsField } from './signals.ts';
import type { Placed } from './spill.ts';
import { hearTones, type Tone } from './tones.ts';
import { readWav } from './wav.ts';

export interface Recording {
  /** Up to the ST that ends the ANI. */
  readonly tones: readonly Tone[];
  /** Those after it: another call's, or the conversation's. */
  readonly later: readonly Tone[];
}

function divide(tones: readonly Tone[]): Recording {
  const [, last] = tones.filter(({ signal }) => endsField(signal));
  const length = last ? tones.indexOf(last) + 1 : tones.length;
  return { tones: tones.slice(0, length), later: tones.slice(length) };
}

/** Of several channels, the PBX's is the one with most of a spill. */
export function hearRecording(file: Buffer): Recording {
  const channels = readWav(file).map((sound) => divide(hearTones(sound)));
  const [best] = channels.sort((a, b) => b.tones.length - a.tones.length);
  if (best?.tones.length) return best;
  throw new PlainError('No MF tones were heard in it. The tones of a telephone keypad (DTMF) are not MF.');
}

export function placeOf({ signal, start }: Tone): Placed {
  return { signal, place: `${Math.max(0, start).toFixed(3)} s` };
}
