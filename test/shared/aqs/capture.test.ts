import { Readable } from 'node:stream';
import { expect, test } from 'vitest';
import { captureFrames } from '../../../shared/aqs/capture.ts';
import { BOUNDARY, response, wireline } from '../../support/messages.ts';
import { read } from './read.ts';

const message = response(wireline({ customerName: 'CÔTÉ' }));
const capture = `${message}${BOUNDARY}\n${message}${BOUNDARY}\n`;
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

test.each([
  ['as it was on the wire', capture],
  ['with no final boundary', message + BOUNDARY + message],
  ['with CRLF', capture.replaceAll('\n', '\r\n')],
  ['with a BOM, over an older declaration', `\ufeff${capture.replaceAll('UTF-8', 'ISO-8859-1')}`],
  ['in Windows-1252', Buffer.from(capture, 'latin1')],
  ['in UTF-16LE', utf16(capture)],
  ['in UTF-16BE', utf16(capture).swap16()],
  ['with one message in UTF-16', Buffer.concat([utf16(message), Buffer.from(BOUNDARY + message)])],
])('a capture saved %s gives its records', async (_, file) => {
  const frames = await Array.fromAsync(captureFrames(Readable.from([Buffer.from(file)])));
  expect(frames.map(({ bytes }) => read(bytes).record?.customerName)).toEqual(['CÔTÉ', 'CÔTÉ']);
});
