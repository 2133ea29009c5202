/** A record as an ALIBody (BID-0013 table 12). */
import type { Agency, AliRecord, Fix, Provider } from '../../shared/ali/record.ts';
import { uncertaintyOf } from '../../shared/geo/shape.ts';
import { type Content, element, type Markup, optional } from '../../shared/xml/write.ts';

const BELL_EXTENSION = 'urn:bell-canada:ali:aqs:alibody:ext';

/** An element for each value that is present, in the order given. */
export function fields(values: Readonly<Record<string, string | number | undefined>>): Content[] {
  return Object.entries(values).map(([name, value]) => optional(name, value?.toString()));
}

function duration(seconds: number | undefined): string | undefined {
  return seconds === undefined
    ? undefined
    : `P0Y0M0DT0H${Math.floor(seconds / 60)}M${(seconds % 60).toFixed(3)}S`;
}

export function geoLocation({ shape, confidence, determinedAt }: Fix): Content {
  const { latitude, longitude } =
    shape.kind === 'unplottable'
      ? shape
      : { latitude: shape.centre.latitude.toFixed(6), longitude: shape.centre.longitude.toFixed(6) };
  return optional(
    'GeoLocation',
    ...fields({
      Latitude: latitude,
      Longitude: longitude,
      Uncertainty: uncertaintyOf(shape),
      Confidence: confidence,
      DateStamp: determinedAt,
    }),
  );
}

function locationInfo({ site, phase2 }: AliRecord): Content {
  const address = fields({
    HouseNum: site?.address.houseNumber,
    HouseNumSuffix: site?.address.houseNumberSuffix,
    StreetSuffix: site?.address.streetSuffix,
    MSAGCommunity: site?.address.msagCommunity,
    StateProvince: site?.address.province,
    PostalZipCode: site?.address.postalCode,
    LocationDescription: site?.address.description,
  });
  const fix = phase2?.kind === 'fix' ? geoLocation(phase2) : undefined;
  return optional('LocationInfo', optional('StreetAddress', ...address), fix);
}

export function agencies(record: AliRecord): Content {
  const withRole = (role: Agency['role'], tag: string): Content[] =>
    record.agencies
      .filter((agency) => agency.role === role)
      .map(({ name, number }) => optional(tag, ...fields({ Name: name, TN: number })));
  return optional(
    'Agencies',
    ...withRole('police', 'Police'),
    ...withRole('fire', 'Fire'),
    ...withRole('ems', 'EMS'),
    optional('OtherAgencies', ...withRole('other', 'Agency')),
    optional('ESN', record.esn),
  );
}

export function provider(tag: string, { id, number, name }: Provider = {}): Content {
  return optional(tag, ...fields({ [`${tag}ID`]: id, TN: number, Name: name }));
}

function bellExtension(record: AliRecord): Markup {
  const { site, phase2 } = record;
  const address = fields({
    StreetName: site?.address.streetName,
    PostDirectional: site?.address.postDirectional,
    PostalCommunity: site?.address.postalCommunity,
    MSAGCommunityCode: site?.address.msagCommunityCode,
    LocationType: site?.address.locationType,
    LocationNumber: site?.address.locationNumber,
    ErrorFlag: site?.address.errorFlag,
  });
  const result =
    phase2?.kind === 'error'
      ? fields({
          ResultCode: phase2.code,
          ResultMessage: phase2.message,
          ResultDateTime: phase2.determinedAt,
        })
      : [];
  const call = fields({
    CustomerName: record.customerName,
    ClassOfService: record.classOfService,
    PSAPAnswerDateTime: record.answeredAt,
    NonAnsweredCallDuration: duration(record.missed?.waitedSeconds),
    TransferringPSAPName: record.transfer?.from,
    TransferringPSAPConferenceDuration: duration(record.transfer?.conferenceSeconds),
  });
  return element(
    'Extension',
    { name: 'Bell ALI Body Extension', source: BELL_EXTENSION, version: '1.4' },
    element(
      'BellAliBodyExt',
      { xmlns: BELL_EXTENSION },
      optional('LocationInfo', optional('StreetAddress', ...address), optional('GeoLocation', ...result)),
      optional('CallInfo', ...call),
    ),
  );
}

export function aliBody(record: AliRecord, retrievedAt: string): Markup {
  const { callbackNumber, esrd } = record;
  return element(
    'ALIBody',
    { xmlns: 'http://www.nena9-1-1.org/schemas/2003/ali', schemaVersion: '1.4' },
    optional('CallInfo', ...fields({ CallbackNum: callbackNumber, CallingPartyNum: esrd ?? callbackNumber })),
    locationInfo(record),
    agencies(record),
    optional(
      'SourceInfo',
      provider('DataProvider', record.dataProvider),
      provider('AccessProvider', record.accessProvider),
      ...fields({ ALIUpdateGMT: record.updatedAt, ALIRetrievalGMT: retrievedAt }),
    ),
    optional('NetworkInfo', ...fields({ PSAPID: record.psapId, CLLI: record.clli })),
    bellExtension(record),
  );
}
