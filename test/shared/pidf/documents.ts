/** Model-written PIDF-LO and HELD documents. */
const NAMESPACES = `xmlns="urn:ietf:params:xml:ns:pidf" xmlns:dm="urn:ietf:params:xml:ns:pidf:data-model"
  xmlns:gp="urn:ietf:params:xml:ns:pidf:geopriv10" xmlns:ca="urn:ietf:params:xml:ns:pidf:geopriv10:civicAddr"
  xmlns:gml="http://www.opengis.net/gml" xmlns:gs="http://www.opengis.net/pidflo/1.0"
  xmlns:con="urn:ietf:params:xml:ns:geopriv:conf"`;
const HELD = 'xmlns="urn:ietf:params:xml:ns:geopriv:held"';

export const FLAT = 'urn:ogc:def:crs:EPSG::4326';
export const SOLID = 'urn:ogc:def:crs:EPSG::4979';
export const TIME = '2026-06-04T14:02:11Z';

export const measure = (name, value, code) =>
  `<gs:${name} uom="urn:ogc:def:uom:EPSG::${code}">\n ${value} </gs:${name}>`;
export const length = (name, value) => measure(name, value, 9001);
export const angle = (name, value) => measure(name, value, 9102);
export const pos = (text) => `<gml:pos>${text}</gml:pos>`;
export const shape = (name, inside, crs = FLAT) => `<gs:${name} srsName="${crs}">${inside}</gs:${name}>`;
export const point = (inside, crs = FLAT) => `<gml:Point srsName="${crs}">${inside}</gml:Point>`;
export const circle = (radius = 25) => shape('Circle', pos('45.42 -75.69') + length('radius', radius));
export const polygon = (inside, crs = FLAT) =>
  `<gml:Polygon srsName="${crs}"><gml:exterior><gml:LinearRing>${inside}</gml:LinearRing></gml:exterior></gml:Polygon>`;
export const posList = (text) => `<gml:posList>${text}</gml:posList>`;

export const civic = (parts, language = 'en-CA') =>
  `<ca:civicAddress xml:lang="${language}">${Object.entries(parts)
    .map(([name, value]) => `<ca:${name}>${value}</ca:${name}>`)
    .join('')}</ca:civicAddress>`;

const geopriv = (info, method) =>
  `<gp:geopriv><gp:location-info>${info}</gp:location-info><gp:usage-rules/><gp:method>${method}</gp:method></gp:geopriv>`;
export const tuple = (info, method = 'A-GPS') =>
  `<tuple id="t"><status>${geopriv(info, method)}</status><timestamp>${TIME}</timestamp></tuple>`;
export const device = (info, method = 'A-GPS') =>
  `<dm:device id="d">${geopriv(info, method)}<dm:timestamp>${TIME}</dm:timestamp></dm:device>`;
export const person = (info, method = 'Manual') => `<dm:person id="p">${geopriv(info, method)}</dm:person>`;
export const presence = (...holders) =>
  `<presence ${NAMESPACES} entity="pres:caller@example.com">${holders.join('\n')}</presence>`;
export const held = (name, inside = '', attributes = '') =>
  `<${name} ${HELD} ${attributes}>${inside}</${name}>`;

const AXES = length('semiMajorAxis', 90) + length('semiMinorAxis', 40) + angle('orientation', 31.5);
const RADII = length('innerRadius', 500) + length('outerRadius', 900);
export const SOLID_RING = '45 -75 60 45.01 -75 60 45.01 -75.01 60 45 -75 60';

export const SHAPES = {
  point: point(pos('45.42 -75.69 71.5'), SOLID),
  circle: circle(),
  sphere: shape('Sphere', pos('45.42 -75.69 71.5') + length('radius', 12.5), SOLID),
  ellipse: shape('Ellipse', pos('45.42 -75.69') + AXES),
  ellipsoid: shape('Ellipsoid', pos('45.42 -75.69 71.5') + AXES + length('verticalAxis', 4), SOLID),
  'arc-band': shape(
    'ArcBand',
    pos('45.42 -75.69') + RADII + angle('startAngle', 350) + angle('openingAngle', 60),
  ),
  polygon: polygon(['45 -75', '45.01 -75', '45.01 -75.01', '45 -75'].map(pos).join('<!-- next -->')),
  prism: shape(
    'Prism',
    `<gs:base>${polygon(posList(SOLID_RING), SOLID)}</gs:base>${length('height', 3)}`,
    SOLID,
  ),
};

export const HOME = { country: 'CA', A1: 'ON', A3: 'Sampleton', RD: 'Érable', STS: 'St', HNO: '012' };

export const SAMPLES = [
  ...Object.values(SHAPES).map((each) => presence(tuple(each))),
  held('locationResponse', presence(person(circle()), device(civic(HOME) + circle(), 'Cell'))),
  held('error', '<message>No fix</message>', 'code="locationUnknown"'),
];
