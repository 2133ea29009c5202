/**
 * What an ALI sends, model-written from the tables of BID-0013 section 7.3. It shares no code with the product.
 *
 * A call is a flat object, and `response(call)` turns it into XML. Any field can be overridden, and one set to
 * `undefined` is left out:
 *
 *     const call = phase1({ number: '9025550170' });
 *     await ali.push(call);
 *     await ali.push(fix(call, { uncertainty: '25' }));
 */

export const BOUNDARY = '<urn.nenaorg.dtc.aqstcp.IMB/>';
export const START = '2026-06-04T19:51:10.000Z';

let secondsUsed = 0;
let idsUsed = 0;

/** START at first, and a second later on each use, so that calls and fixes are as old as their order. */
export function nextTime() {
  return new Date(Date.parse(START) + 1000 * secondsUsed++).toISOString();
}

export function nextId() {
  return String(1000 + ++idsUsed);
}

/** Starts the times again, for a test that asserts on one. */
export function resetTimes() {
  secondsUsed = 0;
}

const quote = (value) => String(value).replace(/[&<>"]/g, (character) => `&#${character.codePointAt(0)};`);

/**
 * Writes a tree of plain objects. A key that starts with `@` is an attribute, an array repeats its element, and
 * `raw` is markup to be written as it is. An element with nothing in it is left out.
 */
function write(tree, prefix = '') {
  return Object.entries(tree)
    .flatMap(([key, value]) => [value].flat().map((item) => [key, item]))
    .filter(([key, value]) => value !== undefined && !key.startsWith('@'))
    .map(([key, value]) => {
      if (key === 'raw') return value;
      const name = key.includes(':') ? key : prefix + key;
      if (typeof value !== 'object') return `<${name}>${quote(value)}</${name}>`;
      const inner = write(value, name.slice(0, name.indexOf(':') + 1));
      return inner && `<${name}${attributesOf(value)}>${inner}</${name}>`;
    })
    .join('');
}

function attributesOf(tree) {
  return Object.entries(tree)
    .filter(([key, value]) => key.startsWith('@') && value !== undefined)
    .map(([key, value]) => ` ${key.slice(1)}="${quote(value)}"`)
    .join('');
}

function message(root, tree = {}) {
  const opening = `<${root} xmlns="urn:nena-org:dtc:aqstcp"${attributesOf(tree)}>`;
  return `<?xml version="1.0" encoding="UTF-8"?>\n${opening}${write(tree)}</${root}>`;
}

const AQS = { '@xmlns:aqs': 'urn:nena-org:dtc:aqs', '@version': '1.4' };

export function sessionOpen(options = {}) {
  const { version, interval, missedLimit } = { version: '1.4', interval: 'PT1H', missedLimit: 3, ...options };
  return message('SessionOpenRequest', {
    '@version': version,
    SessionOkInterval: interval,
    SessionOkMissedLimit: missedLimit,
  });
}

export function sessionOk() {
  return message('SessionOk');
}

export function ok(inResponseTo, sentAt = START) {
  return message('Ok', { '@timestamp': sentAt, '@inResponseTo': inResponseTo });
}

/** `type` is the last part of an advisory type, such as `Alert`. */
export function advisory(type, { id = nextId(), inRelationTo, text, callId, sentAt = nextTime() } = {}) {
  return message('Advisory', {
    '@timestamp': sentAt,
    'aqs:Advisory': {
      ...AQS,
      '@ID': id,
      '@inRelationTo': inRelationTo,
      AdvisoryType: `urn:nena-org:dtc:aqs:notif:advisory:${type}`,
      AdvisoryData: {
        Textual: text,
        Detailed: {
          'bcadex:BellAdvisoryDetailedExt': {
            '@xmlns:bcadex': 'urn:bell-canada:ali:aqs:advisorydetailed:ext',
            CallId: callId,
          },
        },
      },
    },
  });
}

export const alert = (text, options) => advisory('Alert', { text, ...options });
export const callTerminated = ({ callId }, options) => advisory('CallTerminated', { callId, ...options });
export const goingOutOfService = (options) => advisory('GoingOutOfService', options);
export const unreadableMessage = (inRelationTo, options) =>
  advisory('appl-x:UnreadableMessage', { inRelationTo, ...options });

function bellExtension(call) {
  return {
    '@xmlns:bcabex': 'urn:bell-canada:ali:aqs:alibody:ext',
    LocationInfo: {
      StreetAddress: {
        StreetName: call.streetName,
        PostDirectional: call.postDirectional,
        PostalCommunity: call.postalCommunity,
        MSAGCommunityCode: call.msagCommunityCode,
        LocationType: call.locationType,
        LocationNumber: call.locationNumber,
        ErrorFlag: call.errorFlag,
      },
      GeoLocation: {
        ResultCode: call.resultCode,
        ResultMessage: call.resultMessage,
        ResultDateTime: call.resultAt,
      },
    },
    CallInfo: {
      CustomerName: call.customerName,
      ClassOfService: call.classOfService,
      PSAPAnswerDateTime: call.answeredAt,
      NonAnsweredCallDuration: call.waited,
      TransferringPSAPName: call.transferredFrom,
      TransferringPSAPConferenceDuration: call.conference,
    },
  };
}

function aliBody(call) {
  const party = (named) => named && { Name: named.name, TN: named.number };
  const provider = (idName, named) => named && { [idName]: named.id, TN: named.number, Name: named.name };
  return {
    '@xmlns:ali': 'http://www.nena9-1-1.org/schemas/2003/ali',
    '@schemaVersion': '1.4',
    CallInfo: {
      CallbackNum: call.number,
      CallingPartyNum: call.callingPartyNumber ?? call.esrd ?? call.number,
    },
    LocationInfo: {
      StreetAddress: {
        HouseNum: call.houseNumber,
        HouseNumSuffix: call.houseNumberSuffix,
        StreetSuffix: call.streetSuffix,
        MSAGCommunity: call.msagCommunity,
        StateProvince: call.province,
        PostalZipCode: call.postalCode,
        LocationDescription: call.description,
      },
      GeoLocation: {
        Latitude: call.latitude,
        Longitude: call.longitude,
        Uncertainty: call.uncertainty,
        Confidence: call.confidence,
        DateStamp: call.fixedAt,
        LocationDescription: call.fixDescription,
      },
    },
    Agencies: {
      Police: party(call.police),
      Fire: party(call.fire),
      EMS: party(call.ems),
      OtherAgencies: { Agency: call.otherAgencies?.map(party) },
      ESN: call.esn,
    },
    SourceInfo: {
      DataProvider: provider('DataProviderID', call.dataProvider),
      AccessProvider: provider('AccessProviderID', call.accessProvider),
      ALIUpdateGMT: call.updatedAt,
      ALIRetrievalGMT: call.retrievedAt ?? call.sentAt,
    },
    NetworkInfo: { PSAPID: call.psapId, CLLI: call.clli },
    raw: call.extraXml,
    Extension: {
      '@name': 'Bell ALI Body Extension',
      '@source': 'urn:bell-canada:ali:aqs:alibody:ext',
      '@version': '1.4',
      'bcabex:BellAliBodyExt': bellExtension(call),
    },
  };
}

/** Besides a call's own fields, this reads `id`, `inResponseTo`, `body: false` and `extraXml` for ALIBody. */
export function response(fields, overrides = {}) {
  const call = { id: nextId(), status: 'Ok', sentAt: START, ...fields, ...overrides };
  return message('Response', {
    '@timestamp': call.sentAt,
    'aqs:QueryResponse': {
      ...AQS,
      '@ID': call.id,
      '@inResponseTo': call.inResponseTo,
      Status: {
        StatusCode: call.status && `urn:nena-org:dtc:aqs:status:${call.status}`,
        StatusMessage: call.statusMessage,
      },
      QueryKey: { NumericKey: { FirstPart: call.number, SecondPart: call.esrd } },
      QueryProperties: {
        TrunkID: call.trunk,
        CallTakerPosition: call.position,
        Extension: {
          'bcqpex:BellQueryPropertiesExt': {
            '@xmlns:bcqpex': 'urn:bell-canada:ali:aqs:queryproperties:ext',
            CallId: call.callId,
          },
        },
      },
      QueryResultData: { 'ali:ALIBody': call.body === false ? undefined : aliBody(call) },
    },
  });
}

/** What every answered call has. Its CallId follows its number, as the example in table 10 seems to. */
function answered(usualNumber, { number = usualNumber }) {
  const time = nextTime();
  return {
    status: 'Ok',
    number,
    callId: `02${number}00120017`,
    position: '17',
    trunk: '21',
    answeredAt: time,
    sentAt: time,
    psapId: '0012',
    clli: '02',
  };
}

const SERVED = {
  msagCommunity: 'SAMPLETON',
  postalCommunity: 'SAMPLETON',
  province: 'PE',
  police: { name: 'SAMPLETON POLICE', number: '9025550111' },
  fire: { name: 'SAMPLETON FIRE', number: '9025550112' },
  ems: { name: 'COUNTY AMBULANCE', number: '9025550113' },
  otherAgencies: [
    { name: 'POISON LINE', number: '8005550114' },
    { name: 'N/A', number: '0000000000' },
  ],
  esn: '00417',
  dataProvider: { id: 'SDATA', name: 'SAMPLE DATA SERVICES', number: '8005550198' },
  accessProvider: { id: 'STEL', name: 'SAMPLE TELECOM', number: '8005550199' },
  updatedAt: '2025-03-04T15:20:00.000Z',
};

export function wireline(overrides = {}) {
  return {
    ...answered('9025550142', overrides),
    ...SERVED,
    customerName: 'SAMPLE & FRÈRES',
    classOfService: 'BUS',
    houseNumber: '142',
    streetName: 'MAPLE',
    streetSuffix: 'ST',
    postDirectional: 'N',
    postalCode: 'C0A1Z0',
    msagCommunityCode: 'SA1',
    locationType: 'FLOOR',
    locationNumber: '3',
    description: 'REAR ENTRANCE',
    ...overrides,
  };
}

export function phase1(overrides = {}) {
  return {
    ...answered('9025550163', overrides),
    ...SERVED,
    esrd: '9025550104',
    customerName: 'SAMPLE MOBILITY',
    classOfService: 'WL2',
    houseNumber: '60',
    streetName: 'SUMMIT',
    streetSuffix: 'RD',
    description: 'SECTOR 120 DEG',
    ...overrides,
  };
}

/** The call as it was before any Phase II, ready for another. */
function awaitingPhase2(call) {
  const { latitude, longitude, uncertainty, confidence, fixedAt, fixDescription, ...withoutFix } = call;
  const { resultCode, resultMessage, resultAt, ...rest } = withoutFix;
  return { ...rest, status: 'OkMore', sentAt: nextTime() };
}

/** A Phase II fix for `call`, newer than any made before it. */
export function fix(call = phase1(), overrides = {}) {
  const next = awaitingPhase2(call);
  return {
    ...next,
    latitude: '46.23456',
    longitude: '-63.12789',
    uncertainty: '180',
    confidence: '90',
    fixedAt: next.sentAt,
    ...overrides,
  };
}

/** A Phase II error for `call`. */
export function locationError(call = phase1(), overrides = {}) {
  const next = awaitingPhase2(call);
  return {
    ...next,
    resultCode: '6',
    resultMessage: 'POSITION METHOD FAILURE',
    resultAt: next.sentAt,
    ...overrides,
  };
}

/** `call`, had nobody answered it (section 8.4). */
export function missed(call = wireline(), overrides = {}) {
  const { position, trunk, answeredAt, ...rest } = call;
  return { ...rest, statusMessage: '9-1-1 CALL NOT ANSWERED', waited: 'P0Y0M0DT0H0M23.000S', ...overrides };
}

/** `call`, handed on by another centre. By default its first message already has a fix (section 8.1). */
export function transferred(call = fix(), overrides = {}) {
  return { ...call, transferredFrom: 'NORTH COUNTY PSAP', conference: 'P0Y0M0DT0H1M31.500S', ...overrides };
}

function withoutRecord(status, number, overrides) {
  return { ...answered(number, overrides), status, body: false, ...overrides };
}

export const aniFailure = (overrides = {}) => withoutRecord('ANIFailure911', '9029110123', overrides);
export const anonymous = (overrides = {}) => withoutRecord('AnonymousCall', '0009110000', overrides);
export const notFound = (overrides = {}) => withoutRecord('NotFound', '9025550177', overrides);

/** Answers that carry no record. `TestAli.answer` adds what they mirror from the Request. */
export const refusal = (status = 'RequestRefused', overrides = {}) => ({ status, body: false, ...overrides });
export const receipt = (overrides = {}) => refusal('Ok', overrides);

/** A wireline record as Reverse ALI returns it, tied to no call. */
export function listing(overrides = {}) {
  return wireline({ callId: undefined, trunk: undefined, answeredAt: undefined, ...overrides });
}
