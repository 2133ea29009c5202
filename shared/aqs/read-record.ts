/** A QueryResponse as a neutral record (BID-0013 tables 10 and 12, NENA 04-005 section 3.2.5). */
import type { Agency, AliRecord, Provider, Status } from '../ali/record.ts';
import { readMark } from '../ali/simulated.ts';
import { FieldReader } from '../xml/field-reader.ts';
import { child, children, type XmlElement } from '../xml/tree.ts';
import { dateTime, durationSeconds } from '../xml/values.ts';
import { type Body, type Dialect, readAddress, readGeolocation } from './read-location.ts';
import { type LineKind, lineKind, readService } from './read-service.ts';
import { readStatus } from './status.ts';

/** Table 12 has room for six. The limit only bounds memory, and the rest are listed with the other fields. */
const MAX_OTHER_AGENCIES = 20;

const WIRELESS_CLASS = /^(WL|WRL|WPH|WIRELESS|CEL|MOB)/i;
const WIRELINE_CLASS = /^(RES|BUS|PBX|CTX|CENTREX|COI|PAY)/i;

/** Bell fills a number that it does not have with zeros, and a name with N/A. */
function known(text: string | undefined): string | undefined {
  return text === undefined || /^(n\/a|[0\s()-]+)$/i.test(text) ? undefined : text;
}

function readAgencies({ fields, nena }: Body): Agency[] {
  const read = (role: Agency['role'], ...path: string[]): Agency[] =>
    children(nena, 'Agencies', ...path)
      .slice(0, MAX_OTHER_AGENCIES)
      .map((agency) => ({
        role,
        name: known(fields.text(agency, 'Name')),
        number: known(fields.text(agency, 'TN')),
      }));
  return [
    ...read('police', 'Police'),
    ...read('fire', 'Fire'),
    ...read('ems', 'EMS'),
    ...read('other', 'OtherAgencies', 'Agency'),
  ].filter(({ name, number }) => name ?? number);
}

function readProvider({ fields, nena }: Body, name: string): Provider | undefined {
  const provider = child(nena, 'SourceInfo', name);
  return unlessEmpty({
    id: fields.text(provider, `${name}ID`),
    name: known(fields.text(provider, 'Name')),
    number: known(fields.text(provider, 'TN')),
  });
}

function unlessEmpty<Value extends object>(value: Value): Value | undefined {
  return Object.values(value).some((each) => each !== undefined) ? value : undefined;
}

interface Clues {
  readonly secondPart?: string;
  readonly routingNumber?: string;
  readonly classOfService?: string;
  readonly hasPhase2: boolean;
}

/** One sign is enough, because the worst mistake is to take a tower's address for the caller's. */
function isWireless({ secondPart, routingNumber = '', classOfService = '', hasPhase2 }: Clues): boolean {
  if (secondPart || WIRELESS_CLASS.test(classOfService)) return true;
  // Canadian ESRDs are numbered NPA-511-XXXX or NPA-211-XXXX.
  return /^\d{3}[25]11\d{4}$/.test(routingNumber) || (hasPhase2 && !WIRELINE_CLASS.test(classOfService));
}

/** NENA's further signs. OkMore's one example there is Phase I, so it counts unless the line is known to be fixed. */
function isNenaWireless({ nena }: Body, { code }: Status, line: LineKind | undefined): boolean {
  if (line) return line !== 'fixed';
  const cell = child(nena, 'LocationInfo', 'CellSite')?.children.some(({ text }) => text !== '');
  return cell === true || (nena !== undefined && code === 'OkMore');
}

/** The telephone number in a `tel:` or `sip:` key. The URI itself stays among the other fields. */
function numberInUri(response: XmlElement): string | undefined {
  const uri = child(response, 'QueryKey', 'URIKey')?.text ?? '';
  const [, user = ''] = /^(?:tel|sips?):([+\d().-]{10,24})(?:[@;]|$)/i.exec(uri) ?? [];
  return /^(?:\+?1)?(\d{10})$/.exec(user.replace(/[().-]/g, ''))?.[1];
}

/** The body's callback number is the one to dial. The key is the same number, unless the ALI says otherwise. */
function readNumbers(
  { fields, nena }: Body,
  key: XmlElement | undefined,
): Pick<AliRecord, 'callbackNumber' | 'callingPartyNumber'> {
  const callback = fields.text(nena, 'CallInfo', 'CallbackNum');
  const firstPart = fields.parsed(
    (text) => ((callback ?? text) === text ? text : undefined),
    key,
    'FirstPart',
  );
  return {
    callbackNumber: callback ?? firstPart,
    callingPartyNumber: fields.text(nena, 'CallInfo', 'CallingPartyNum'),
  };
}

/** Section 8.4. A wait alone marks a missed call only when nothing shows that anyone answered. */
function readMissed(
  fields: FieldReader,
  callInfo: XmlElement | undefined,
  { message = '' }: Status,
  answered: boolean,
): AliRecord['missed'] {
  const declared = /\bCALL\s+NOT\s+ANSWERED/i.test(message);
  if (answered && !declared) return undefined;
  const waitedSeconds = fields.parsed(durationSeconds, callInfo, 'NonAnsweredCallDuration');
  return declared || waitedSeconds ? { waitedSeconds } : undefined;
}

/** `beside` is whatever else the message's wrapper holds. */
export function readRecord(response: XmlElement, beside: readonly XmlElement[], dialect: Dialect): AliRecord {
  const fields = new FieldReader();
  const nena = child(response, 'QueryResultData', 'ALIBody');
  const body: Body = { fields, nena, bell: child(nena, 'Extension', 'BellAliBodyExt') };
  const key = child(response, 'QueryKey', 'NumericKey');
  const properties = child(response, 'QueryProperties');
  const callInfo = child(body.bell, 'CallInfo');
  const bellFirst = (name: string): string | undefined =>
    fields.text(callInfo, name) ?? fields.text(nena, 'CallInfo', name);

  const status = readStatus(
    fields.text(response, 'Status', 'StatusCode'),
    fields.text(response, 'Status', 'StatusMessage'),
  );
  const numbers = readNumbers(body, key);
  const secondPart = known(fields.text(key, 'SecondPart'));
  const routingNumber =
    numbers.callingPartyNumber === numbers.callbackNumber ? undefined : known(numbers.callingPartyNumber);
  const plain = dialect === 'nena';
  const service = plain ? readService(body) : {};
  const classOfService = bellFirst('ClassOfService') ?? service.classOfService;
  const line = plain ? lineKind({ ...service, classOfService }) : undefined;
  const { phase2, siteShape } = readGeolocation(body, status, dialect, line);
  const hasPhase2 = phase2 !== undefined && line !== 'fixed';
  const wireless =
    isWireless({ secondPart, routingNumber, classOfService, hasPhase2 }) ||
    (plain && isNenaWireless(body, status, line));
  const address = readAddress(body) ?? (siteShape && {});

  const position = fields.text(properties, 'CallTakerPosition');
  const answeredAt = fields.parsed(dateTime, callInfo, 'PSAPAnswerDateTime');

  return readMark({
    status,
    service: wireless ? 'wireless' : nena ? 'wireline' : 'unknown',
    callId: fields.text(properties, 'Extension', 'BellQueryPropertiesExt', 'CallId'),
    ...numbers,
    callbackNumber: numbers.callbackNumber ?? (plain ? numberInUri(response) : undefined),
    esrd: wireless ? (secondPart ?? routingNumber) : undefined,
    position,
    trunk: fields.text(properties, 'TrunkID'),
    customerName: bellFirst('CustomerName'),
    ...service,
    classOfService,
    answeredAt,
    missed: readMissed(fields, callInfo, status, (position ?? answeredAt) !== undefined),
    transfer: unlessEmpty({
      from: fields.text(callInfo, 'TransferringPSAPName'),
      conferenceSeconds: fields.parsed(
        (text) => durationSeconds(text) || undefined,
        callInfo,
        'TransferringPSAPConferenceDuration',
      ),
    }),
    site: address && { kind: wireless ? 'tower' : 'civic', address, shape: siteShape },
    phase2,
    agencies: readAgencies(body),
    esn: fields.text(nena, 'Agencies', 'ESN'),
    dataProvider: readProvider(body, 'DataProvider'),
    accessProvider: readProvider(body, 'AccessProvider'),
    updatedAt: fields.parsed(dateTime, nena, 'SourceInfo', 'ALIUpdateGMT'),
    retrievedAt: fields.parsed(dateTime, nena, 'SourceInfo', 'ALIRetrievalGMT'),
    psapId: fields.text(nena, 'NetworkInfo', 'PSAPID'),
    clli: fields.text(nena, 'NetworkInfo', 'CLLI'),
    // Last, since it lists what the lines above left.
    otherFields: fields.rest([...response.children, ...beside]),
  });
}
