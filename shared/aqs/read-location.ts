/** The location in an ALIBody (BID-0013 table 12 and section 8.1). */
import type { Address, Fix, LocationError, Status } from '../ali/record.ts';
import type { Shape, Unplottable } from '../geo/shape.ts';
import type { FieldReader } from '../xml/field-reader.ts';
import { child, type XmlElement } from '../xml/tree.ts';
import { dateTime, decimal } from '../xml/values.ts';
import type { LineKind } from './read-service.ts';

/** Whose reading of AQS applies. The two differ most in what OkMore means. */
export type Dialect = 'bell' | 'nena';

/** An ALIBody and Bell's extension within it. Several names occur in both, so each is read from its own place. */
export interface Body {
  readonly fields: FieldReader;
  readonly nena: XmlElement | undefined;
  readonly bell: XmlElement | undefined;
}

/** Half the Earth's circumference, in metres. A larger radius means nothing. */
const LARGEST_RADIUS = 20_000_000;

export function readAddress({ fields, ...body }: Body): Address | undefined {
  const nena = child(body.nena, 'LocationInfo', 'StreetAddress');
  const bell = child(body.bell, 'LocationInfo', 'StreetAddress');
  const bellFirst = (name: string): string | undefined => fields.text(bell, name) ?? fields.text(nena, name);
  const errorFlag = fields.text(bell, 'ErrorFlag');
  const address: Address = {
    houseNumber: fields.text(nena, 'HouseNum'),
    houseNumberSuffix: fields.text(nena, 'HouseNumSuffix'),
    prefixDirectional: fields.text(nena, 'PrefixDirectional'),
    streetName: bellFirst('StreetName'),
    streetSuffix: fields.text(nena, 'StreetSuffix'),
    postDirectional: bellFirst('PostDirectional'),
    text: fields.text(nena, 'TextualAddress'),
    locationType: fields.text(bell, 'LocationType'),
    locationNumber: fields.text(bell, 'LocationNumber'),
    building: fields.text(nena, 'Building'),
    floor: fields.text(nena, 'Floor'),
    unit: fields.text(nena, 'UnitNum'),
    msagCommunity: fields.text(nena, 'MSAGCommunity'),
    msagCommunityCode: fields.text(bell, 'MSAGCommunityCode'),
    postalCommunity: bellFirst('PostalCommunity'),
    province: fields.text(nena, 'StateProvince'),
    postalCode: fields.text(nena, 'PostalZipCode'),
    description: fields.text(nena, 'LocationDescription'),
    errorFlag,
    // The table shows only Y. Anything that is not plainly "no" is taken as a warning.
    suspect: errorFlag && !/^(n|no|non|0|false)$/i.test(errorFlag) ? true : undefined,
  };
  return Object.values(address).some(Boolean) ? address : undefined;
}

function readShape(fields: FieldReader, geo: XmlElement | undefined): Shape | Unplottable | undefined {
  const received = {
    latitude: fields.text(geo, 'Latitude') ?? '',
    longitude: fields.text(geo, 'Longitude') ?? '',
  };
  if (!received.latitude && !received.longitude) return undefined;
  const latitude = decimal(received.latitude) ?? Number.NaN;
  const longitude = decimal(received.longitude) ?? Number.NaN;
  const inRange = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 180;
  if (!inRange || (latitude === 0 && longitude === 0)) return { kind: 'unplottable', ...received };
  const centre = { latitude, longitude };
  const radius = fields.parsed(within(1, LARGEST_RADIUS), geo, 'Uncertainty');
  return radius === undefined ? { kind: 'point', centre } : { kind: 'circle', centre, radius };
}

function within(least: number, most: number): (text: string) => number | undefined {
  return (text) => {
    const value = decimal(text);
    return value !== undefined && value >= least && value <= most ? value : undefined;
  };
}

export interface Geolocation {
  readonly phase2?: Fix | LocationError;
  /** Coordinates that are not the handset's, because they came on Phase I or with a failure. */
  readonly siteShape?: Shape | Unplottable;
}

/**
 * On Bell, OkMore means that Phase II is included, and the class of service proves nothing. In NENA 04-005 (section
 * 3.2.3.3) it means that better may follow, and the class names the phase: a Phase I radius is only the cell's reach.
 */
function isPhase2(
  dialect: Dialect,
  { code }: Status,
  line: LineKind | undefined,
  shape: boolean,
  uncertainty: boolean,
): boolean {
  if (dialect === 'bell') return code === 'OkMore' || (shape && uncertainty);
  return shape && line !== 'phase-1' && (uncertainty || (line === 'phase-2' && code !== 'OkMore'));
}

export function readGeolocation(
  { fields, nena, bell }: Body,
  status: Status,
  dialect: Dialect,
  line?: LineKind,
): Geolocation {
  const geo = child(nena, 'LocationInfo', 'GeoLocation');
  const result = child(bell, 'LocationInfo', 'GeoLocation');
  const shape = readShape(fields, geo);
  const code = child(result, 'ResultCode')?.text;
  const hasUncertainty = (decimal(child(geo, 'Uncertainty')?.text) ?? 0) > 0;
  if (!code && !isPhase2(dialect, status, line, shape !== undefined, hasUncertainty))
    return { siteShape: shape };

  const time = (parent: XmlElement | undefined, name: string): string | undefined =>
    fields.parsed(dateTime, parent, name);
  const failed = code && decimal(code) !== 0;
  if (failed || !shape) {
    const phase2: LocationError = {
      kind: 'error',
      code: failed ? fields.text(result, 'ResultCode') : undefined,
      message: failed || !code ? fields.text(result, 'ResultMessage') : undefined,
      determinedAt: time(result, 'ResultDateTime') ?? time(geo, 'DateStamp'),
    };
    return { phase2, siteShape: shape };
  }
  return {
    phase2: {
      kind: 'fix',
      shape,
      confidence: fields.parsed(within(1, 100), geo, 'Confidence'),
      determinedAt: time(geo, 'DateStamp') ?? time(result, 'ResultDateTime'),
      description: fields.text(geo, 'LocationDescription'),
    },
  };
}
