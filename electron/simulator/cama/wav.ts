/** Reads a RIFF WAVE file into samples between -1 and 1. */
import { PlainError } from '../../station/plain-error.ts';

const MAX_MINUTES = 10;
const MAX_CHANNELS = 8;
const LOWEST_RATE = 6000;
const HIGHEST_RATE = 192_000;

const PCM = 1;
const FLOAT = 3;
const MU_LAW = 7;
const EXTENSIBLE = 0xfffe;
const OTHER_ENCODINGS: Readonly<Record<number, string>> = {
  2: 'ADPCM',
  6: 'A-law',
  17: 'ADPCM',
  49: 'GSM',
  85: 'MP3',
};
const OTHER_FILES: readonly (readonly [RegExp, string])[] = [
  [/^ID3/, 'MP3'],
  [/^OggS/, 'Ogg'],
  [/^fLaC/, 'FLAC'],
  [/^FORM/, 'AIFF'],
  [/^\.snd/, 'Sun AU'],
  [/^RIFX/, 'big-endian RIFX'],
  [/^RF64/, 'RF64'],
  [/^.{4}ftyp/s, 'MPEG-4'],
];
/** A recorder that writes to a pipe cannot go back to its header, and leaves there a length near 2 or 4 GiB. */
const UNKNOWN_LENGTH = 0x7fff0000;

export interface Sound {
  /** Samples a second. */
  readonly rate: number;
  readonly samples: Float32Array;
}

interface Format {
  readonly channels: number;
  readonly rate: number;
  /** Bytes in one sample of one channel. */
  readonly width: number;
  readonly read: (data: Buffer, at: number) => number;
}

/** ITU-T G.711: a sign, three bits of segment and four of step, all inverted. */
function expandMuLaw(byte: number): number {
  const code = ~byte;
  const size = ((((code & 0x0f) << 3) + 0x84) << ((code >> 4) & 7)) - 0x84;
  return (code & 0x80 ? -size : size) / 0x8000;
}

function sampleReader(encoding: number, width: number): Format['read'] {
  const fullScale = 2 ** (8 * width - 1);
  if (encoding === MU_LAW && width === 1) return (data, at) => expandMuLaw(data.readUInt8(at));
  if (encoding === PCM && width === 1) return (data, at) => data.readUInt8(at) / fullScale - 1;
  if (encoding === PCM && width > 1 && width <= 4) return (data, at) => data.readIntLE(at, width) / fullScale;
  if (encoding === FLOAT && width === 4) return (data, at) => data.readFloatLE(at) || 0;
  const name = OTHER_ENCODINGS[encoding] ?? `in format ${encoding} with ${8 * width} bits`;
  throw new PlainError(`Its sound is ${name}. Save it as PCM of 8 to 32 bits, or as mu-law.`);
}

function readFormat(chunk: Buffer): Format {
  const extensible = chunk.length >= 2 && chunk.readUInt16LE(0) === EXTENSIBLE;
  if (chunk.length < (extensible ? 40 : 16))
    throw new PlainError('It is damaged: its format chunk is too short.');
  const channels = chunk.readUInt16LE(2);
  const rate = chunk.readUInt32LE(4);
  const width = Math.ceil(chunk.readUInt16LE(14) / 8);
  const read = sampleReader(chunk.readUInt16LE(extensible ? 24 : 0), width);
  if (channels < 1 || channels > MAX_CHANNELS)
    throw new PlainError(`It has ${channels} channels, and may have 1 to ${MAX_CHANNELS}.`);
  if (rate < LOWEST_RATE || rate > HIGHEST_RATE)
    throw new PlainError(`It has ${rate} samples a second, and may have ${LOWEST_RATE} to ${HIGHEST_RATE}.`);
  if (chunk.readUInt16LE(12) !== channels * width)
    throw new PlainError('It is damaged: its block size does not match its channels and bits.');
  return { channels, rate, width, read };
}

function checkSignature(file: Buffer): void {
  const start = file.toString('latin1', 0, 12);
  if (/^RIFF.{4}WAVE/s.test(start)) return;
  if (file.length === 0) throw new PlainError('It is empty.');
  if (file.length < 12 && start.startsWith('RIFF')) throw new PlainError('It is cut off inside its header.');
  const other = OTHER_FILES.find(([signature]) => signature.test(start));
  throw new PlainError(
    `It is ${other ? `${other[1]}, ` : ''}not a WAV file. Save it as WAV, in PCM or mu-law.`,
  );
}

/** Chunks may come in any order, among others such as LIST and fact. */
function findChunk(file: Buffer, name: 'fmt ' | 'data'): Buffer {
  for (let at = 12; at + 8 <= file.length; ) {
    const length = file.readUInt32LE(at + 4);
    const start = at + 8;
    if (file.toString('latin1', at, at + 4) === name) {
      const chunk = file.subarray(start, start + length);
      if (chunk.length === length || (name === 'data' && length >= UNKNOWN_LENGTH)) return chunk;
      throw new PlainError(
        `It is cut off: its ${name.trim()} chunk has ${chunk.length} of ${length} bytes. Copy or record it again.`,
      );
    }
    at = start + length + (length % 2);
  }
  throw new PlainError(`It is cut off or damaged: it has no ${name.trim()} chunk. Copy or record it again.`);
}

/** One sound for each channel. They are not mixed, since each may hold one direction of the trunk. */
export function readWav(file: Buffer): Sound[] {
  checkSignature(file);
  const { channels, rate, width, read } = readFormat(findChunk(file, 'fmt '));
  const data = findChunk(file, 'data');
  const length = Math.floor(data.length / (channels * width));
  if (length === 0) throw new PlainError('It holds no sound: its data chunk is empty.');
  if (length > MAX_MINUTES * 60 * rate)
    throw new PlainError(`It is longer than ${MAX_MINUTES} minutes. Trim it to the start of the call.`);
  return Array.from({ length: channels }, (_, channel) => {
    const samples = new Float32Array(length);
    for (let n = 0; n < length; n++) samples[n] = read(data, (n * channels + channel) * width);
    return { rate, samples };
  });
}
