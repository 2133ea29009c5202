import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { findBreaches } from '../../../../electron/simulator/cama/limits.ts';
import { hearRecording } from '../../../../electron/simulator/cama/recording.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';
import { convert, hasSox, record, SPILL } from './sox.ts';

const namesOf = (tones) => tones.map(({ signal }) => signal).join(' ');

function hear(bytes) {
  const { tones } = hearRecording(bytes);
  return {
    signals: namesOf(tones),
    breaches: findBreaches(tones).map(({ number, limit, measured }) => [number, limit, measured]),
  };
}

const hearWith = (changes, signals = SPILL) => hear(readFileSync(record(scratchFolder(), signals, changes)));
const about = (value) => expect.closeTo(value, 0);

describe.skipIf(!hasSox)('a noisy recording made by sox (skipped without sox)', () => {
  it.each([
    ['-e mu-law', ''],
    ['-b 8 -r 11025', ''],
    ['-b 16 -r 44100', 'remix 0 1'],
    ['-b 16 -r 16000', 'remix 1 1v-1'],
    ['-b 24 -r 48000', 'vol -30dB'],
    ['-b 32 -r 22050', 'dcshift 0.2'],
    ['-e float -b 32', 'sinc 300-3400'],
  ])('gives the spill and no breach as %s %s', (format, effects) => {
    expect(hear(convert(record(scratchFolder()), format, effects))).toEqual({ signals: SPILL, breaches: [] });
  });

  it.each(['KP 1 2 3 4 5 6 7 8 9 0 STP ST2P', 'KP ST3P'])('tells apart %s', (signals) => {
    expect(hearWith({}, signals)).toEqual({ signals, breaches: [] });
  });

  it.each([0, 1])(
    'passes tones that are %i ms inside each limit, and on or in that of frequency',
    (inside) => {
      const drift = 1.5 - inside / 10;
      const changes = {
        1: { ms: 90 + inside, gap: 0 },
        2: { ms: 58 + inside, gap: 58 + inside },
        3: { ms: 75 - inside, gap: 75 - inside },
        6: { ms: 120 - inside },
        8: { drift: [drift, -drift] },
        9: { drift: [-drift, drift] },
        12: { late: 1 - inside / 2 },
      };
      expect(hearWith(changes)).toEqual({ signals: SPILL, breaches: [] });
    },
  );

  it('reports each tone that is just outside a limit, with what was measured', () => {
    const { signals, breaches } = hearWith({
      1: { ms: 89 },
      2: { ms: 57 },
      3: { gap: 57 },
      4: { gap: 76 },
      5: { ms: 76 },
      6: { ms: 121 },
      8: { drift: [1.6, 0] },
      9: { drift: [0, -1.6] },
      12: { late: 2 },
    });
    expect(signals).toBe(SPILL);
    expect(breaches).toEqual([
      [1, 'length', about(89)],
      [2, 'length', about(57)],
      [3, 'interval', about(57)],
      [4, 'interval', about(76)],
      [5, 'length', about(76)],
      [6, 'length', about(121)],
      [8, 'frequency', about(914.4)],
      [9, 'frequency', about(1279.2)],
      [12, 'skew', about(2)],
    ]);
  });

  it('still reads a transmitter that is far out', () => {
    const { signals, breaches } = hearWith({
      2: { ms: 30 },
      4: { gap: 25 },
      5: { drift: [4, 4] },
      9: { ms: 400 },
    });
    expect(signals).toBe(SPILL);
    expect(breaches.map(([number]) => number)).toEqual([2, 4, 5, 5, 9]);
  });

  it('keeps apart whatever follows the spill', () => {
    const { tones, later } = hearRecording(readFileSync(record(scratchFolder(), 'KP 9 1 1 ST KP 2 ST KP 9')));
    expect([namesOf(tones), namesOf(later)]).toEqual(['KP 9 1 1 ST KP 2 ST', 'KP 9']);
  });

  it.each(['synth whitenoise', 'synth sine 1100', 'vol 0'])('hears no tones in %s', (effects) => {
    const bytes = convert(record(scratchFolder(), 'KP 1 ST'), '-b 16', effects);
    expect(() => hearRecording(bytes)).toThrow('No MF tones');
  });
});
