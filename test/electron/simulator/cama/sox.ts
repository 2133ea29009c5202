/** Trunk recordings made by sox, from a table of frequencies that owes nothing to the decoder's. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const hasSox = spawnSync('sox', ['--version']).status === 0;

const HERTZ = [700, 900, 1100, 1300, 1500, 1700];
/** The code counts through the pairs in order of the higher frequency, then the lower. */
const ORDER = '1 2 3 4 5 6 7 8 9 0 ST3P STP KP ST2P ST'.split(' ');
const PAIRS = HERTZ.flatMap((high, index) => HERTZ.slice(0, index).map((low) => [low, high]));

export const SPILL = 'KP 9 1 1 ST KP 0 5 5 5 0 1 4 2 ST';

export const sox = (words, ...files) =>
  execFileSync('sox', [
    '-R',
    '-V1',
    ...words.split(' ').map((word) => (word === '@' ? files.shift() : word)),
  ]);

/**
 * Writes the signals with white noise about 20 dB under them, and returns the path. `changes` alters tones by number from 1:
 * `ms`, the `gap` before it, the `drift` of each frequency in per cent, and how `late` the higher one starts.
 */
export function record(folder, signals = SPILL, changes = {}) {
  const names = signals.split(' ');
  const voice = (which) =>
    names.map((name, index) => {
      const usual = { ms: name === 'KP' ? 100 : 68, gap: name === 'KP' ? 250 : 68, drift: [0, 0], late: 0 };
      const { ms, gap, drift, late } = { ...usual, ...changes[index + 1] };
      const hertz = PAIRS[ORDER.indexOf(name)][which] * (1 + drift[which] / 100);
      return `synth ${(ms - late * which) / 1000} sine ${hertz} pad ${(gap + late * which) / 1000}`;
    });
  const [low, high, noise, mixed] = ['low', 'high', 'noise', 'trunk'].map((name) =>
    join(folder, `${name}.wav`),
  );
  sox(`-r 8000 -n -b 16 @ ${voice(0).join(' : ')}`, low);
  sox(`-r 8000 -n -b 16 @ ${voice(1).join(' : ')}`, high);
  sox(`-r 8000 -n -b 16 @ synth ${1 + names.length * 0.2} whitenoise`, noise);
  sox('-m -v 0.25 @ -v 0.25 @ -v 0.043 @ @', low, high, noise, mixed);
  return mixed;
}

export function convert(file, format, effects = '') {
  const converted = `${file}.converted.wav`;
  sox(`@ ${format} @ ${effects}`.trim(), file, converted);
  return readFileSync(converted);
}
