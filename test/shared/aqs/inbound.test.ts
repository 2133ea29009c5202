import { describe, expect, test } from 'vitest';
import { newsOf } from '../../../shared/aqs/inbound.ts';
import { advisory, alert, callTerminated, fix, response, wireline } from '../../support/messages.ts';
import { read, recordOf } from './read.ts';

const xml = response(fix(), { id: 'M7' });
const withoutDeclarations = (text) => text.replace(/ xmlns:\w+="[^"]*"/g, '');

describe('spelling', () => {
  test.each([
    ['other prefixes', xml.replace(/(<\/?|xmlns:)ali\b/g, '$1n1')],
    ['no prefixes', withoutDeclarations(xml).replace(/(<\/?)\w+:/g, '$1')],
    ['undeclared prefixes', withoutDeclarations(xml)],
    ['other namespaces', xml.replace(/(xmlns(:\w+)?="[^"]*)/g, '$1:v2')],
    [
      'names in capitals',
      xml.replace(/(<\/?(?:\w+:)?)(\w+)/g, (_, start, name) => start + name.toUpperCase()),
    ],
    ['Id and TrunkId', xml.replace(' ID=', ' Id=').replaceAll('TrunkID', 'TrunkId')],
    ['padded values', xml.replace(/>([^<\n]+)</g, '>\r\n  $1\n\t<')],
  ])('a Response with %s gives the same record', (_, variant) => {
    expect(variant).not.toBe(xml);
    expect(read(variant).id).toBe('M7');
    expect(recordOf(variant)).toEqual(recordOf(xml));
  });

  test.each(['<SessionOk/>', '<SessionOK/>', '<t:sessionok xmlns:t="urn:x"/>'])(
    '%s is a heartbeat',
    (text) => {
      expect(read(text).type).toBe('SessionOk');
    },
  );
});

describe('what cannot be read', () => {
  test('no part of a cut-off message comes out, and its ID is given only when whole', () => {
    const afterId = xml.indexOf('"M7"') + 4;
    for (let cut = 1; cut < xml.length; cut += cut < afterId + 2 ? 1 : 13) {
      expect(read(xml.slice(0, cut))).toEqual({
        type: 'Unreadable',
        cause: 'malformed',
        detail: expect.any(String),
        id: cut >= afterId ? 'M7' : undefined,
      });
    }
  });

  test('many faults of namespace do not hide that a message is cut off', () => {
    const faulty = response(fix(), { extraXml: '<undeclared:a/>'.repeat(300) });
    expect(read(faulty.replace('</Response>', '')).cause).toBe('malformed');
  });

  test.each([
    ['Id = "A&amp;B&#233;"', 'A&Bé'],
    [`ID="O'1"`, "O'1"],
    ["id='&#99999999;'", '&#99999999;'],
  ])('the ID in %s is found', (written, id) => {
    expect(read(`<Response><QueryResponse ${written}>`).id).toBe(id);
  });

  test('an unknown root is named', () => {
    expect(read('<Hello ID="9"/>')).toMatchObject({
      cause: 'unknown-root',
      id: '9',
      detail: expect.stringContaining('Hello'),
    });
  });

  test('64 levels of nesting are read, and 65 are refused', () => {
    const nested = (depth) => `<SessionOk>${'<a>'.repeat(depth - 1)}${'</a>'.repeat(depth - 1)}</SessionOk>`;
    expect(read(nested(64)).type).toBe('SessionOk');
    expect(read(nested(65)).cause).toBe('too-deep');
  });

  test('a DOCTYPE is refused, but the word may stand in a comment or CDATA', () => {
    expect(read('<!DOCTYPE SessionOk [<!ENTITY a "b">]><SessionOk/>').cause).toBe('doctype');
    expect(read('<!-- <!DOCTYPE --><SessionOk><a><![CDATA[<!DOCTYPE]]></a></SessionOk>').type).toBe(
      'SessionOk',
    );
  });
});

describe('validation', () => {
  test('an invalid record is read and flagged, and its bad value is listed', () => {
    const { record, flaws } = newsOf(read(response(fix(), { confidence: 'high' })));
    expect(flaws).toEqual([{ kind: 'invalid', problems: [expect.stringContaining('Confidence')] }]);
    expect(record.phase2.shape.kind).toBe('circle');
    expect(record.otherFields.map(({ value }) => value)).toEqual(['high']);
  });

  test('unknown elements are valid, and listed by their place', () => {
    const extraXml = '<ali:Gate name="EAST"><ali:HouseNum>9</ali:HouseNum></ali:Gate>';
    const { record, flaws } = read(
      response(wireline({ extraXml })).replace('</Response>', '<Note>N</Note>$&'),
    );
    expect(flaws).toEqual([]);
    expect(record.site.address.houseNumber).toBe('142');
    expect(record.otherFields).toEqual([
      { path: 'QueryResultData/ALIBody/Gate/@name', value: 'EAST' },
      { path: 'QueryResultData/ALIBody/Gate/HouseNum', value: '9' },
      { path: 'Note', value: 'N' },
    ]);
  });
});

test.each(
  [
    [callTerminated({ callId: '0012' }), { kind: 'call-ended', callId: '0012' }],
    [alert('ROAD CLOSED'), { kind: 'alert', text: 'ROAD CLOSED' }],
    [advisory('appl-x:New', { text: 'NEW' }), { kind: 'alert', text: 'NEW' }],
    [
      advisory('appl-x:UnreadableMessage', { inRelationTo: 'R1' }),
      { kind: 'request-rejected', answers: 'R1' },
    ],
  ].map(([text, news]) => ({ text, news })),
)('an Advisory becomes the news $news', ({ text, news }) => {
  expect(newsOf(read(text))).toMatchObject(news);
});
