/** A length or an angle with its unit of measure, by EPSG code (RFC 5491 section 5) or by its common name. */
import { attribute, type XmlElement } from '../xml/tree.ts';
import { decimal } from '../xml/values.ts';

type Units = readonly (readonly [name: RegExp, size: number])[];

const METRES: Units = [
  [/^(9001|m|met(re|er)s?)$/i, 1],
  [/^(9002|ft|foot|feet)$/i, 0.3048],
  [/^9003$/, 1200 / 3937],
  [/^(9036|km)$/i, 1000],
];

const DEGREES: Units = [
  [/^(9102|9122|deg|degrees?)$/i, 1],
  [/^(9101|rad|radians?)$/i, 180 / Math.PI],
];

/** Half the Earth's circumference, in metres. A greater length means nothing. */
const GREATEST_LENGTH = 20_000_000;

/** With no unit named, it is the one that RFC 5491 prescribes. A unit that we do not know gives nothing. */
function measure(element: XmlElement | undefined, units: Units): number | undefined {
  const unit = attribute(element, 'uom')?.split(/[:/#]/).at(-1);
  const size = unit === undefined ? 1 : units.find(([name]) => name.test(unit))?.[1];
  const value = decimal(element?.text);
  if (size === undefined || value === undefined) return undefined;
  return size === 1 ? value : Number((value * size).toPrecision(10));
}

export function metres(element: XmlElement | undefined, least = 0): number | undefined {
  const value = measure(element, METRES);
  return value !== undefined && value >= least && Math.abs(value) <= GREATEST_LENGTH ? value : undefined;
}

/** In degrees, at most one turn either way. A turn in radians is never exact, so a little over counts as one. */
export function angle(element: XmlElement | undefined): number | undefined {
  const value = measure(element, DEGREES);
  return value !== undefined && Math.abs(value) < 360.5 ? Math.min(value, 360) : undefined;
}

/** In degrees clockwise from north, from 0 and under 360. */
export function bearing(element: XmlElement | undefined): number | undefined {
  const value = angle(element);
  return value === undefined ? undefined : (value < 0 ? value + 720 : value) % 360;
}
