/** Writes PIDF-LO as a carrier would (RFC 4119, 5139, 5491 and 7459). */
import type { Address } from '../../../shared/ali/record.ts';
import type { LatLon, Shape } from '../../../shared/geo/shape.ts';
import { element, type Markup, optional } from '../../../shared/xml/write.ts';

const NAMESPACES = {
  xmlns: 'urn:ietf:params:xml:ns:pidf',
  'xmlns:dm': 'urn:ietf:params:xml:ns:pidf:data-model',
  'xmlns:gp': 'urn:ietf:params:xml:ns:pidf:geopriv10',
  'xmlns:ca': 'urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr',
  'xmlns:con': 'urn:ietf:params:xml:ns:geopriv:conf',
  'xmlns:gml': 'http://www.opengis.net/gml',
  'xmlns:gs': 'http://www.opengis.net/pidflo/1.0',
};

const metres = (name: string, value: number): Markup =>
  element(`gs:${name}`, { uom: 'urn:ogc:def:uom:EPSG::9001' }, String(value));

const degrees = (name: string, value: number): Markup =>
  element(`gs:${name}`, { uom: 'urn:ogc:def:uom:EPSG::9102' }, String(value));

/** RFC 5491 section 5.2. */
function geodetic(shape: Shape): Markup {
  const { altitude } = shape;
  const system = { srsName: `urn:ogc:def:crs:EPSG::${altitude === undefined ? 4326 : 4979}` };
  const pos = ({ latitude, longitude }: LatLon): Markup =>
    element('gml:pos', {}, `${latitude.toFixed(6)} ${longitude.toFixed(6)} ${altitude ?? ''}`.trim());
  const ring = (corners: readonly LatLon[]): Markup =>
    element(
      'gml:exterior',
      {},
      element('gml:LinearRing', {}, ...[...corners, ...corners.slice(0, 1)].map(pos)),
    );
  switch (shape.kind) {
    case 'point':
      return element('gml:Point', system, pos(shape.centre));
    case 'circle':
    case 'sphere': {
      const name = shape.kind === 'circle' ? 'gs:Circle' : 'gs:Sphere';
      return element(name, system, pos(shape.centre), metres('radius', shape.radius));
    }
    case 'ellipse':
    case 'ellipsoid':
      return element(
        shape.kind === 'ellipse' ? 'gs:Ellipse' : 'gs:Ellipsoid',
        system,
        pos(shape.centre),
        metres('semiMajorAxis', shape.semiMajor),
        metres('semiMinorAxis', shape.semiMinor),
        shape.kind === 'ellipsoid' ? metres('verticalAxis', shape.semiVertical) : undefined,
        degrees('orientation', shape.orientation),
      );
    case 'arc-band':
      return element(
        'gs:ArcBand',
        system,
        pos(shape.origin),
        metres('innerRadius', shape.innerRadius),
        metres('outerRadius', shape.outerRadius),
        degrees('startAngle', shape.startAngle),
        degrees('openingAngle', shape.openingAngle),
      );
    case 'polygon':
      return element('gml:Polygon', system, ring(shape.corners));
    case 'prism': {
      const base = element('gs:base', {}, element('gml:Polygon', {}, ring(shape.corners)));
      return element('gs:Prism', system, base, metres('height', shape.height));
    }
  }
}

/** In the order of the schema in RFC 5139 section 4. */
function civic(address: Address, room: string | undefined): Markup {
  const parts = {
    country: 'CA',
    A1: address.province,
    A3: address.msagCommunity,
    PRD: address.prefixDirectional,
    RD: address.streetName,
    STS: address.streetSuffix,
    POD: address.postDirectional,
    HNO: address.houseNumber,
    HNS: address.houseNumberSuffix,
    FLR: address.floor,
    BLD: address.building,
    UNIT: address.unit,
    ROOM: room,
  };
  const written = Object.entries(parts).map(([name, value]) => optional(`ca:${name}`, value));
  return element('ca:civicAddress', {}, ...written);
}

export interface Sighting {
  /** A token of RFC 4119 section 6.1, such as `GPS`, `Cell` or `Wiremap`. */
  readonly method: string;
  readonly at: string;
  readonly shape?: Shape;
  /** Per cent. */
  readonly confidence?: number;
  readonly address?: Address;
  readonly room?: string;
}

export function writePresence({ method, at, shape, confidence, address, room }: Sighting): Markup {
  const geopriv = element(
    'gp:geopriv',
    {},
    element(
      'gp:location-info',
      {},
      shape && geodetic(shape),
      optional('con:confidence', confidence?.toString()),
      address && civic(address, room),
    ),
    element('gp:usage-rules', {}),
    element('gp:method', {}, method),
  );
  const device = element(
    'dm:device',
    { id: 'handset' },
    geopriv,
    element('dm:deviceID', {}, 'urn:example:handset'),
    element('dm:timestamp', {}, at),
  );
  return element('presence', { ...NAMESPACES, entity: 'pres:caller@lis.example' }, device);
}
