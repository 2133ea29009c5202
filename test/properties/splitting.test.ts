import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Framer, MAX_MESSAGE_BYTES } from '../../shared/aqs/framing.ts';
import { BOUNDARY, fix, response, wireline } from '../support/messages.ts';
import { holds } from './seeded.ts';

const piece = fc.oneof(
  fc.constantFrom(response(wireline()), response(fix()), '<', 'é𝄞', '\r\n').map((text) => Buffer.from(text)),
  fc.nat(BOUNDARY.length - 1).map((length) => Buffer.from(BOUNDARY.slice(0, length))),
  fc.constant(Buffer.from('\ufeff<a>é</a>', 'utf16le')),
  fc.uint8Array({ maxLength: 20 }),
);
const message = fc
  .array(piece, { maxLength: 5 })
  .map((pieces) => Buffer.concat([...pieces, Buffer.from('x'), ...pieces.slice(-1)]))
  .filter((bytes) => !bytes.includes(BOUNDARY));

/** The frames, as a character for each byte, when the reads have these sizes in turn. */
function framesOf(messages, sizes) {
  const stream = Buffer.concat(messages.flatMap((bytes) => [bytes, Buffer.from(BOUNDARY)]));
  const framer = new Framer();
  const frames = [];
  for (let at = 0, turn = 0; at < stream.length; turn++) {
    const end = at + sizes[turn % sizes.length];
    frames.push(...framer.push(stream.subarray(at, end)));
    at = end;
  }
  return frames.map(({ kind, bytes }) => [kind, Buffer.from(bytes).toString('latin1')]);
}

test('any way of splitting a stream gives the same messages', () => {
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 40 }), fc.integer({ min: 1, max: 20_000 })), {
    minLength: 1,
  });
  holds(
    fc.property(fc.array(message, { maxLength: 6 }), sizes, (messages, sizes) => {
      expect(framesOf(messages, sizes)).toEqual(
        messages.map((bytes) => ['message', bytes.toString('latin1')]),
      );
    }),
    200,
  );
});

test('a message near the limit has the same fate wherever a read ends', () => {
  const near = fc.integer({ min: -30, max: 30 }).map((offset) => MAX_MESSAGE_BYTES + offset);
  holds(
    fc.property(near, near, message, (length, cut, next) => {
      const [[kind, text], ...rest] = framesOf([Buffer.alloc(length, 'x'), next], [cut, 3]);
      expect([kind, text.length]).toEqual(
        length > MAX_MESSAGE_BYTES ? ['too-large', 4096] : ['message', length],
      );
      expect(rest).toEqual([['message', next.toString('latin1')]]);
    }),
    15,
  );
});
