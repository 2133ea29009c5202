/** Damages a sample. The same seed gives the same inputs in the same order. */
import { hash } from 'node:crypto';

/** Gives a function that picks a whole number below its argument. */
export function dice(seed) {
  let throws = 0;
  return (below) => hash('sha256', `${seed} ${throws++}`, 'buffer').readUInt32LE() % Math.max(1, below);
}

const EDGES = [0, 1, 0x7f, 0x80, 0xff, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff];
const VALUES = [
  '',
  '0',
  '-1',
  '1e999',
  '1e-999',
  '9'.repeat(400),
  'null',
  '[]',
  '{}',
  'true',
  '__proto__',
  'constructor',
  'é𝄞',
];

/** Past the 1 MiB limits, so that those are met too. */
const MAX_GROWTH = 1_200_000;

const spliced = (bytes, at, length, insert) =>
  Buffer.concat([bytes.subarray(0, at), Buffer.from(insert), bytes.subarray(at + length)]);

/** Swaps a word or a number, which often leaves the syntax sound and so reaches the code behind the parser. */
function swapValue(bytes, at, roll) {
  const { 0: old = '', index = 0 } =
    /(?<=[>":,[ ])[\w.:-]+(?=[<",\]}])/.exec(bytes.toString('latin1', at, at + 400)) ?? {};
  const long = `${'0 a.-'[roll(5)].repeat(30_000)}!`;
  return spliced(bytes, at + index, old.length, roll(12) === 0 ? long : VALUES[roll(VALUES.length)]);
}

const MUTATIONS = [
  (bytes, at, roll) => spliced(bytes, at, 1, [bytes[at] ^ (1 << roll(8))]),
  (bytes, at, roll) => spliced(bytes, at, roll(40), []),
  (bytes, at) => bytes.subarray(0, at),
  (bytes, at, roll) => spliced(bytes, at, 0, bytes.subarray(roll(bytes.length)).subarray(0, roll(200))),
  (bytes, at, roll, words) => spliced(bytes, at, 0, words[roll(words.length)]),
  (bytes, at, roll) => {
    const number = Buffer.from(Uint32Array.of(EDGES[roll(EDGES.length)]).buffer);
    return spliced(bytes, at - (at % 2), 4, roll(2) ? number : number.swap32());
  },
  (bytes, at, roll, words) => {
    const unit = roll(2) ? words[roll(words.length)] : bytes.subarray(at, at + 1 + roll(30));
    return unit.length > 0
      ? spliced(bytes, at, 0, Buffer.alloc(roll(roll(8) ? 3000 : MAX_GROWTH), unit))
      : bytes;
  },
  swapValue,
  swapValue,
  swapValue,
];

export function mutate({ samples, words }, roll) {
  let bytes = Buffer.from(samples[roll(samples.length)]);
  for (let left = roll(2) ? 1 : 2 + roll(4); left > 0; left--)
    bytes = MUTATIONS[roll(MUTATIONS.length)](bytes, roll(bytes.length), roll, words);
  return roll(30) === 0 ? Buffer.from(`\ufeff${bytes}`, 'utf16le') : bytes;
}
