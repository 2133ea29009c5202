import { expect, test } from 'vitest';
import { Framer } from '../../../shared/aqs/framing.ts';
import { BOUNDARY } from '../../support/messages.ts';

const MIB = 1024 * 1024;

function framesOf(...reads) {
  const framer = new Framer();
  return [...reads.flatMap((read) => framer.push(Buffer.from(read))), ...framer.finish()];
}

const textsOf = (...reads) => framesOf(...reads).map(({ bytes }) => Buffer.from(bytes).toString());

test('a read may end anywhere, inside a character or the boundary, or hold many messages', () => {
  const messages = ['<a>é𝄞</a>', '<b><urn.nenaorg/></b>', '<c/><'];
  const stream = Buffer.from(messages.map((message) => message + BOUNDARY).join(''));
  for (let cut = 0; cut <= stream.length; cut++)
    expect(textsOf(stream.subarray(0, cut), stream.subarray(cut))).toEqual(messages);
  expect(textsOf(...[...stream].map((byte) => [byte]))).toEqual(messages);
});

test('white space between boundaries is no message', () => {
  expect(textsOf(`${BOUNDARY}\r\n${BOUNDARY}<a/>${BOUNDARY}\n`)).toEqual(['<a/>']);
});

test('a stream that ends before or inside the last boundary still gives its message', () => {
  for (let cut = 0; cut <= BOUNDARY.length; cut++)
    expect(textsOf(`<a/>${BOUNDARY.slice(0, cut)}`)).toEqual(['<a/>']);
});

test('a message of exactly 1 MiB is whole', () => {
  const [frame] = framesOf('x'.repeat(MIB) + BOUNDARY.slice(0, 9), BOUNDARY.slice(9));
  expect([frame.kind, frame.bytes.length]).toEqual(['message', MIB]);
});

test('one byte more is refused once, without waiting for the boundary, and the next message is read', () => {
  const framer = new Framer();
  expect(framer.push(Buffer.alloc(MIB + 1, 'x')).map(({ kind }) => kind)).toEqual(['too-large']);
  expect(framer.push(Buffer.alloc(2 * MIB, 'x'))).toEqual([]);
  const frames = framer.push(Buffer.from(`${BOUNDARY}<a/>${BOUNDARY}`));
  expect(frames).toEqual([{ kind: 'message', bytes: new TextEncoder().encode('<a/>') }]);
});
