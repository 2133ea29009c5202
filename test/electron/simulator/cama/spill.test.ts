import { describe, expect, it } from 'vitest';
import { readSpill, typedSignals } from '../../../../electron/simulator/cama/spill.ts';

const read = (text) => readSpill(typedSignals(text));

describe('a typed spill', () => {
  it.each([
    'KP 911 ST KP 0 5550142 ST',
    'kp911stkp05550142st',
    'KP+911+ST, KP+0+555-0142+ST',
    '\ufeff KP 9-1-1 ST\r\nKP\u00a00 555\u20130142 ST. ',
    "KP 911 ST' KP 0 5550142 ST’’",
    'KP 911 ST2P KP 0 5550142 st3p',
    '“KP 911 STP KP 0 5550142 ST″”',
  ])('gives the calling number of %j', (text) => {
    expect(read(text)).toEqual({ kind: 'identified', line: '5550142' });
  });

  it.each(['KP 911 ST KP 2 ST', 'KP 911 ST KP 2 5550142 ST'])('names no caller in %s', (text) => {
    expect(read(text)).toEqual({ kind: 'identification-failure' });
  });

  it.each([
    ['', /ends before the called number/],
    ['KP 911 ST', /ends before the ANI/],
    ['911 ST KP 0 5550142 ST', /character 1 .* must start with KP, not 9/],
    ['KP 411 ST KP 0 5550142 ST', /character 4 .* is 411, .* reorder/],
    ['KP 911 KP 0 5550142 ST', /character 8 .* must end with ST/],
    ['KP 911 ST KP O 5550142 ST', /character 14 .* "O" is not KP, ST or a digit/],
    ['KP 911 ST KP 5550142 ST', /character 14 .* information digit is 5/],
    ['KP 911 ST KP ST', /character 14 .* information digit is missing/],
    ['KP 911 ST KP 0 9025550142 ST', /character 16 .* no area code, and has 10/],
    ['KP 911 ST KP 0 0000000 ST', /character 16 .* cannot start with 0 or 1/],
    ['KP 911 ST KP 0 5550142', /character 22 .* no ST after the ANI/],
    ['KP 911 ST KP 0 5550142 ST 4', /character 27 .* 4 follows the last ST/],
    ["KP 911 ST'''' KP 2 ST", /character 8 /],
  ])('says what is wrong with %j, and where', (text, problem) => {
    expect(() => read(text)).toThrow(problem);
  });
});
