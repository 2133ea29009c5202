import { Readable } from 'node:stream';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseSettings } from '../../electron/station/settings/read-settings.ts';
import { captureFrames } from '../../shared/aqs/capture.ts';
import { read } from '../shared/aqs/read.ts';
import * as ali from '../support/messages.ts';
import { holds } from './seeded.ts';

const NAME = 'CÔTÉ – L’ŒUVRE';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const ENCODINGS = {
  'UTF-8': (text) => Buffer.from(text),
  'UTF-8 with a BOM': (text) => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': utf16,
  'UTF-16LE with a BOM': (text) => utf16(`\ufeff${text}`),
  'UTF-16BE': (text) => utf16(text).swap16(),
  'UTF-16BE with a BOM': (text) => utf16(`\ufeff${text}`).swap16(),
  'Windows-1252': (text) =>
    Buffer.from(
      text.replace(/[–’Œ]/g, (each) => ({ '–': '\x96', '’': '\x92', Œ: '\x8c' })[each]),
      'latin1',
    ),
};

const habits = fc.record({
  encoding: fc.constantFrom(...Object.keys(ENCODINGS)),
  lineEnd: fc.constantFrom('\n', '\r\n', '\r'),
  blank: fc.constantFrom('', '\n', '\n \t\n\n'),
  indent: fc.constantFrom('', '  ', '\t'),
});
const saved = (text, { encoding, lineEnd, blank }) =>
  ENCODINGS[encoding]((blank + text + blank).replaceAll('\n', lineEnd));

const MESSAGES = [
  ali.sessionOpen(),
  ali.response(ali.wireline({ customerName: NAME })),
  ali.response(ali.fix()),
  ali.alert(NAME),
];

test('a capture decodes the same however it was saved and however it is read', () =>
  holds(
    fc.asyncProperty(
      habits,
      fc.boolean(),
      fc.constantFrom(1, 7, 1000, 65_536),
      async (habits, lastBoundary, size) => {
        const { indent, blank } = habits;
        const laidOut = MESSAGES.map((text) => (indent ? text.replaceAll('><', `>\n${indent}<`) : text));
        const file = saved(
          laidOut.join(blank + ali.BOUNDARY + blank) + (lastBoundary ? ali.BOUNDARY : ''),
          habits,
        );
        const cuts = Array.from({ length: 12 }, (_, n) => n * size);
        const chunks = cuts.map((start, n) => file.subarray(start, cuts[n + 1]));
        const messages = (await Array.fromAsync(captureFrames(Readable.from(chunks)))).map(({ bytes }) =>
          read(bytes),
        );
        const flaws = (message) =>
          message.flaws?.filter(({ kind }) => kind !== 'encoding' || habits.encoding !== 'Windows-1252');
        expect(messages.map((message) => ({ ...message, flaws: flaws(message) }))).toEqual(
          MESSAGES.map(read),
        );
      },
    ),
    50,
  ));

test('settings read the same however they were saved', () => {
  const settings = { position: '17', schemas: NAME, links: [{ type: 'bell-aqs', allow: ['192.0.2.10'] }] };
  const clean = parseSettings(Buffer.from(JSON.stringify(settings)), 'settings.json');
  holds(
    fc.property(habits, fc.constantFrom('', `// ${NAME}\n`), (habits, comment) => {
      const file = saved(comment + JSON.stringify(settings, null, habits.indent), habits);
      expect(parseSettings(file, 'settings.json')).toEqual(clean);
    }),
    100,
  );
});
