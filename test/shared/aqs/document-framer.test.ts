import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { captureFrames } from '../../../shared/aqs/capture.ts';
import { DocumentFramer } from '../../../shared/aqs/document-framer.ts';
import { BOUNDARY, MAX_MESSAGE_BYTES } from '../../../shared/aqs/framing.ts';
import { decodeXml } from '../../../shared/text/decode.ts';
import { advice, answer, OK, opened } from '../../support/nena-messages.ts';

const textOf = ({ kind, bytes }) => (kind === 'message' ? decodeXml(bytes).text.trim() : kind);

function frame(stream, size = Infinity) {
  const bytes = Buffer.from(stream);
  const framer = new DocumentFramer();
  const frames = [];
  for (let at = 0; at < bytes.length; at += size) frames.push(...framer.push(bytes.subarray(at, at + size)));
  return [...frames, ...framer.finish()].map(textOf);
}

const TRICKY = `<a b="/>" c='>'><!-- </a> --><![CDATA[</a> <?xml ]]><?b </a> ?><Response/><Ok>></Ok></a>`;
const MESSAGES = [OK, opened(), answer(), advice('Alert', 'é'), TRICKY];

test('messages are the same with or without boundaries, however the stream is split', () => {
  const part = fc.tuple(
    fc.constantFrom(...MESSAGES),
    fc.constantFrom('', '\r\n', BOUNDARY, `\n${BOUNDARY}\n`, `<!-- -->${BOUNDARY}`),
  );
  fc.assert(
    fc.property(fc.array(part, { maxLength: 5 }), fc.integer({ min: 1, max: 900 }), (parts, size) => {
      expect(frame(parts.flat().join(''), size)).toEqual(parts.map(([message]) => message));
    }),
    { seed: 1 },
  );
});

test('a message comes out with its last byte, without waiting for a boundary', () => {
  expect(new DocumentFramer().push(Buffer.from(answer())).map(textOf)).toEqual([answer()]);
});

test.each([
  ['a boundary', BOUNDARY, OK],
  ['a declaration', '', answer()],
  ['the next root', '', OK],
])('a message cut off anywhere ends at %s, and the next is whole', (_, between, next) => {
  const whole = advice('Alert', 'Text');
  for (let length = 1; length < whole.length; length++) {
    const cut = whole.slice(0, length);
    expect(frame(cut + between + next).at(-1)).toBe(next);
    if (length > 1) expect(frame(cut + between + next)).toEqual([cut.trim(), next]);
  }
});

test('stray text is a frame of its own, and a DOCTYPE stays with its document', () => {
  const typed = '<!DOCTYPE a [<!ENTITY b "<c>">]><a>&b;</a>';
  expect(frame(`hello${OK}${typed}${OK}`)).toEqual(['hello', OK, typed, OK]);
});

test('a message in UTF-16 is framed among others', () => {
  const wide = () => Buffer.from('\ufeff<a>\u3c3e</a>', 'utf16le');
  expect(frame(Buffer.concat([wide(), Buffer.from(OK + BOUNDARY), wide().swap16()]), 1)).toEqual([
    '<a>\u3c3e</a>',
    OK,
    '<a>\u3c3e</a>',
  ]);
});

test('a message past the limit is refused once, and the next is read', () => {
  const filling = 'x'.repeat(MAX_MESSAGE_BYTES - 7);
  expect(frame(`<a>${filling}</a>`)[0]).toHaveLength(MAX_MESSAGE_BYTES);
  expect(frame(`<a>${filling}x</a>${OK}`)).toEqual(['too-large', OK]);
  expect(frame(`<a>${filling}${filling}${OK}`)).toEqual(['too-large', OK]);
});

test.each(['utf8', 'utf16le'])('a capture in %s with no boundaries gives each message', async (encoding) => {
  const file = Buffer.from(`\ufeff${MESSAGES.join('\r\n')}\r\n`, encoding);
  expect((await Array.fromAsync(captureFrames(Readable.from([file])))).map(textOf)).toEqual(MESSAGES);
});
