import { describe, expect, it } from 'vitest';
import { readWav } from '../../../../electron/simulator/cama/wav.ts';
import { chunk, format, riff } from './riff.ts';

const DATA = chunk('data', [0, 0x40, 0, 0x80]);
const samplesOf = (file) => readWav(file).map(({ samples }) => [...samples]);

describe('a WAV file', () => {
  it.each([
    [{ bits: 8 }, [0, 128, 192], [[-1, 0, 0.5]]],
    [{ bits: 24 }, [0, 0, 0xc0], [[-0.5]]],
    [{ channels: 2 }, [0, 0x40, 0, 0x80], [[0.5], [-1]]],
    [{ encoding: 7, bits: 8 }, [0xff, 0x80, 0], [[0, 32124 / 32768, -32124 / 32768]]],
  ])('gives the samples of %j', (shape, bytes, samples) => {
    expect(samplesOf(riff(format(shape), chunk('data', bytes)))).toEqual(samples);
  });

  it('may have other chunks, of odd length and in any order', () => {
    const file = riff(chunk('LIST', [1, 2, 3]), DATA, format(), chunk('id3 ', [1]));
    expect(samplesOf(file)).toEqual([[0.5, -1]]);
  });

  it('may have been written to a pipe, with no true length', () => {
    const file = riff(format(), DATA);
    file.writeUInt32LE(0xffffffff, 40);
    expect(samplesOf(file)).toEqual([[0.5, -1]]);
  });

  it('is called cut off wherever it is cut', () => {
    const file = riff(format(), DATA);
    for (let length = 4; length < file.length; length++)
      expect(() => readWav(file.subarray(0, length))).toThrow('cut off');
  });

  it.each([
    ['It is empty', Buffer.alloc(0)],
    ['It is MP3, not a WAV file', Buffer.from('ID3\x04 and so on')],
    ['It is not a WAV file', Buffer.from('KP 911 ST KP 2 ST')],
    ['Its sound is A-law', riff(format({ encoding: 6, bits: 8 }), DATA)],
    ['It has 0 channels', riff(format({ channels: 0 }), DATA)],
    ['It has 100 samples a second', riff(format({ rate: 100 }), DATA)],
    ['It holds no sound', riff(format(), chunk('data', []))],
    ['longer than 10 minutes', riff(format({ bits: 8 }), chunk('data', Buffer.alloc(8000 * 601)))],
  ])('is refused with: %s', (problem, file) => {
    expect(() => readWav(file)).toThrow(problem);
  });
});
