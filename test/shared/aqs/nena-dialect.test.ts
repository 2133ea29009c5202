import { expect, test } from 'vitest';
import { loadXmlChecker } from '../../../electron/station/xml-checker.ts';
import { locationKind, STATUS_CODES } from '../../../shared/ali/record.ts';
import { readCaptured } from '../../../shared/aqs/capture.ts';
import { newsOf } from '../../../shared/aqs/inbound.ts';
import { writeMessage } from '../../../shared/aqs/outbound.ts';
import { queryOf } from '../../../shared/aqs/query.ts';
import { fix, response } from '../../support/messages.ts';
import { advice, answer, CIRCLE, NUMBER, POINT } from '../../support/nena-messages.ts';
import { read as readBell } from './read.ts';

const checker = await loadXmlChecker();
const read = (xml) => readCaptured({ kind: 'message', bytes: Buffer.from(xml) }, checker);

test('a plain ALIBody is valid, and gives its class and type of service', () => {
  expect(read(answer({ words: 'RESD', geo: POINT }))).toMatchObject({
    flaws: [],
    record: {
      service: 'wireline',
      callbackNumber: NUMBER,
      customerName: 'CÔTÉ',
      classOfService: 'RESD',
      classCode: '1',
      typeCode: '3',
      esn: '00417',
      site: { kind: 'civic', address: { streetName: 'ALDER' }, shape: { kind: 'point' } },
    },
  });
});

test.each([
  ['OkMore alone', 'tower', { status: 'OkMore', code: '' }],
  ['OkMore on a fixed line', 'civic', { status: 'OkMore' }],
  ['OkMore with bare coordinates', 'tower', { status: 'OkMore', code: 'H', geo: POINT }],
  ['Phase I with the reach of its cell', 'tower', { code: 'G', geo: CIRCLE }],
  ['Phase II that fell back to Phase I', 'tower', { code: 'I', geo: CIRCLE }],
  ['Phase I in words only', 'tower', { code: '', words: 'Wireless Phase I', geo: CIRCLE }],
  ['a mobile with bare coordinates', 'tower', { code: '8', geo: POINT }],
  ['a mobile with an uncertainty', 'fix', { code: '8', geo: CIRCLE }],
  ['Phase II with no uncertainty', 'fix', { code: '', words: 'Wireless Phase II', geo: POINT }],
  ['Phase II with better to come', 'fix', { status: 'OkMore', code: 'H', geo: CIRCLE }],
  ['Phase II with no coordinates', 'tower', { code: 'H' }],
])('%s is a %s', (_, kind, parts) => {
  expect(locationKind(read(answer(parts)).record)).toBe(kind);
});

test("a captured message with Bell's extension is read as Bell's", () => {
  const message = response(fix());
  expect(read(message)).toEqual(readBell(message));
});

test('a URIKey is listed, and gives the number when the body has none', () => {
  const uri = 'sip:+1-613-555-0142@example.net';
  const { record } = read(answer({ number: '', key: `<URIKey>${uri}</URIKey>` }));
  expect(record.callbackNumber).toBe(NUMBER);
  expect(record.otherFields).toContainEqual({ path: 'QueryKey/URIKey', value: uri });
});

test('every status is read, and one of an application keeps its name', () => {
  const statusOf = (status) => read(answer({ status })).record.status;
  expect(STATUS_CODES.map((code) => statusOf(code).code)).toEqual(STATUS_CODES);
  expect(statusOf('appl-x:Busy')).toMatchObject({
    code: 'Unknown',
    received: expect.stringMatching(/Busy$/),
  });
});

test.each(['Alert', 'Undetermined', 'appl-x:Storm'])('an advisory of type %s is shown', (type) => {
  expect(newsOf(read(advice(type, 'Bridge closed')))).toEqual({ kind: 'alert', text: 'Bridge closed' });
});

test.each([
  ['locate', 'Normal'],
  ['rebid', 'Rebid'],
  ['refresh', 'Refresh'],
  ['look-up', 'Manual'],
  ['test', 'Test'],
])('a request to %s is a valid %s query, with either kind of key', (kind, type) => {
  for (const [number, key] of [
    [NUMBER, 'FirstPart'],
    ['sip:a@example.net', 'URIKey'],
  ]) {
    const query = queryOf({ id: 'Q1', kind, number, position: '17' });
    const xml = writeMessage({ type: 'Request', query }, '2026-06-04T19:51:10Z');
    expect(xml).toContain(`request:${type}<`);
    expect(xml).toContain(`${key}>${number}<`);
    expect(checker.check(xml).problems).toEqual([]);
  }
});
