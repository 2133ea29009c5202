import { expect, test } from 'vitest';
import { fix, missed, notFound, phase1, response, transferred, wireline } from '../../support/messages.ts';
import { recordOf } from './read.ts';

test('every field of a wireline record has its place, and no boilerplate is listed', () => {
  const call = wireline({ houseNumberSuffix: '-1/2', errorFlag: 'Y', statusMessage: 'FOUND' });
  expect(recordOf(call)).toEqual({
    status: { code: 'Ok', message: 'FOUND' },
    service: 'wireline',
    callId: '02902555014200120017',
    callbackNumber: '9025550142',
    callingPartyNumber: '9025550142',
    position: '17',
    trunk: '21',
    customerName: 'SAMPLE & FRÈRES',
    classOfService: 'BUS',
    answeredAt: call.answeredAt,
    site: {
      kind: 'civic',
      address: {
        houseNumber: '142',
        houseNumberSuffix: '-1/2',
        streetName: 'MAPLE',
        streetSuffix: 'ST',
        postDirectional: 'N',
        locationType: 'FLOOR',
        locationNumber: '3',
        msagCommunity: 'SAMPLETON',
        msagCommunityCode: 'SA1',
        postalCommunity: 'SAMPLETON',
        province: 'PE',
        postalCode: 'C0A1Z0',
        description: 'REAR ENTRANCE',
        errorFlag: 'Y',
        suspect: true,
      },
    },
    agencies: [
      { role: 'police', ...call.police },
      { role: 'fire', ...call.fire },
      { role: 'ems', ...call.ems },
      { role: 'other', name: 'POISON LINE', number: '8005550114' },
    ],
    esn: '00417',
    dataProvider: call.dataProvider,
    accessProvider: call.accessProvider,
    updatedAt: call.updatedAt,
    retrievedAt: call.sentAt,
    psapId: '0012',
    clli: '02',
    otherFields: [],
  });
});

test.each(['0012', '12E4', '0x1F', '1.50', 'true', '98765432109876543210'])(
  'the identifier %s is text',
  (id) => {
    const record = recordOf(wireline({ callId: id, esn: id, trunk: id, houseNumber: id }));
    expect([record.callId, record.esn, record.trunk, record.site.address.houseNumber]).toEqual([
      id,
      id,
      id,
      id,
    ]);
  },
);

test.each([
  ['StreetName', 'HouseNum', 'streetName'],
  ['PostDirectional', 'HouseNum', 'postDirectional'],
  ['PostalCommunity', 'HouseNum', 'postalCommunity'],
  ['CustomerName', 'CallbackNum', 'customerName'],
  ['ClassOfService', 'CallbackNum', 'classOfService'],
])("Bell's %s replaces NENA's, unless it is blank or missing", (name, sibling, field) => {
  const chosen = (bell) => {
    const xml = response(wireline({ [field]: bell }));
    const record = recordOf(xml.replace(`<ali:${sibling}>`, `<ali:${name}>NENA</ali:${name}>$&`));
    return record[field] ?? record.site.address[field];
  };
  expect(['SO', ' ', undefined].map(chosen)).toEqual(['SO', 'NENA', 'NENA']);
});

test('an agency name of N/A and a number of zeros are each absent', () => {
  const police = { name: 'n/a', number: '9025550111' };
  const fire = { name: 'FIRE', number: '0000000000' };
  const ems = { name: 'N/A', number: '000-000-0000' };
  expect(recordOf(wireline({ police, fire, ems, otherAgencies: [] })).agencies).toEqual([
    { role: 'police', number: '9025550111' },
    { role: 'fire', name: 'FIRE' },
  ]);
});

test.each([
  ['ANIfailure000', 'ANIFailure000'],
  ['DuplicateRequest', 'RequestDuplicate'],
  ['RequestDuplicate', 'RequestDuplicate'],
  ['RequestDenied', 'RequestRefused'],
  ['REQUESTREFUSED', 'RequestRefused'],
  ['okporting ', 'OkPorting'],
])('the status %s is read as %s', (status, code) => {
  expect(recordOf(notFound({ status })).status).toEqual({ code });
});

test('an unknown status is kept as received, and withholds no address', () => {
  const { status, site } = recordOf(wireline({ status: 'appl-x:Held' }));
  expect(status).toEqual({ code: 'Unknown', received: 'urn:nena-org:dtc:aqs:status:appl-x:Held' });
  expect(site.address.streetName).toBe('MAPLE');
});

test.each([
  ['an ESRD in the key', phase1({ classOfService: 'RES' })],
  ['a wireless class of service', phase1({ esrd: undefined })],
  [
    'an ESRD in the body',
    phase1({ esrd: undefined, classOfService: undefined, callingPartyNumber: '9025110104' }),
  ],
  ['Phase II', fix(phase1({ esrd: undefined, classOfService: undefined }))],
])('with only %s to go by, the street address is the tower', (_, call) => {
  expect(recordOf(call)).toMatchObject({ service: 'wireless', site: { kind: 'tower' } });
});

test('a PBX line whose two numbers differ is still a civic address', () => {
  const record = recordOf(wireline({ callingPartyNumber: '9025550100' }));
  expect([record.site.kind, record.callbackNumber, record.esrd]).toEqual(['civic', '9025550142', undefined]);
});

test('a missed call is known by its message, or by a wait that nobody answered', () => {
  expect(recordOf(missed()).missed).toEqual({ waitedSeconds: 23 });
  expect(recordOf(missed(wireline(), { statusMessage: undefined })).missed).toEqual({ waitedSeconds: 23 });
  expect(recordOf(missed(wireline(), { waited: undefined })).missed).toEqual({});
});

test('a wait of zero, or one on an answered call, does not keep a call off the screen', () => {
  expect(recordOf(missed(wireline(), { statusMessage: undefined, waited: 'PT0S' })).missed).toBeUndefined();
  const answered = recordOf(wireline({ waited: 'PT4S' }));
  expect(answered.missed).toBeUndefined();
  expect(answered.otherFields.map(({ value }) => value)).toEqual(['PT4S']);
});

test('a transfer names the centre that it came from, and may start with a fix', () => {
  expect(recordOf(transferred())).toMatchObject({
    transfer: { from: 'NORTH COUNTY PSAP', conferenceSeconds: 91.5 },
    phase2: { kind: 'fix' },
  });
});
