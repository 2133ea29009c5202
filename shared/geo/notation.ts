/** A place written out. The text is the same in every language, with a decimal point, because other systems read it. */
import { LatLon as GridPlace } from 'geodesy/mgrs.js';
import type { CoordinateFormat } from '../bridge/vocabulary.ts';
import type { LatLon } from './shape.ts';

export interface Notation {
  /** The format that was used, which near the poles is not the grid that was asked for. */
  readonly format: CoordinateFormat;
  readonly text: string;
}

/** Never fewer places than the carrier sent. */
const DEGREES = new Intl.NumberFormat('en', {
  minimumFractionDigits: 5,
  maximumFractionDigits: 7,
  signDisplay: 'negative',
});

export function decimalDegrees({ latitude, longitude }: LatLon): string {
  return `${DEGREES.format(latitude)}, ${DEGREES.format(longitude)}`;
}

function padded(value: number, width: number): string {
  return String(Math.floor(value)).padStart(width, '0');
}

/** An angle is rounded once, to whole `steps` of a minute, so that 59.96" carries and never reads 60.0". */
function sexagesimal(place: LatLon, steps: number, fraction: (rest: number) => string): string {
  const angle = (degrees: number, positive: string, negative: string): string => {
    const total = Math.round(Math.abs(degrees) * 60 * steps);
    const minutes = Math.floor(total / steps);
    const side = degrees < 0 && total > 0 ? negative : positive;
    return `${Math.floor(minutes / 60)}°${padded(minutes % 60, 2)}${fraction(total % steps)}${side}`;
  };
  return `${angle(place.latitude, 'N', 'S')} ${angle(place.longitude, 'E', 'W')}`;
}

/** Both grids are cut to the metre, as MGRS requires, so that their last five digits agree. */
function grid({ latitude, longitude }: LatLon, format: 'utm' | 'mgrs'): string | undefined {
  try {
    // 180° east begins zone 1. The library would call it zone 61.
    const utm = new GridPlace(latitude, longitude === 180 ? -180 : longitude).toUtm();
    const mgrs = utm.toMgrs();
    if (format === 'mgrs') return mgrs.toString();
    return `${utm.zone}${mgrs.band} ${padded(utm.easting, 6)}E ${padded(utm.northing, 7)}N`;
  } catch (error) {
    // The grid ends at 80° south and 84° north.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

const WRITERS: Record<CoordinateFormat, (place: LatLon) => string | undefined> = {
  decimal: decimalDegrees,
  dms: (place) => sexagesimal(place, 600, (tenths) => `'${padded(tenths / 10, 2)}.${tenths % 10}"`),
  ddm: (place) => sexagesimal(place, 1000, (thousandths) => `.${padded(thousandths, 3)}'`),
  utm: (place) => grid(place, 'utm'),
  mgrs: (place) => grid(place, 'mgrs'),
};

export function notate(place: LatLon, format: CoordinateFormat): Notation {
  const text = WRITERS[format](place);
  return text ? { format, text } : { format: 'decimal', text: decimalDegrees(place) };
}
