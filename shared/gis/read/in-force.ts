/** NENA's Effective and Expire fields, which let a file hold a boundary both before and after it moves. */
import type { Fields } from './fields.ts';

const DAY = 86_400_000;

/** Programs write 1899 or 1970 for a date that is null. */
const EARLIEST = Date.UTC(1971, 0);

const DATE =
  /^(\d{4})[-/]?(\d\d)[-/]?(\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?)(?:\.\d+)? ?(Z|[+-]\d\d)?:?(\d\d)?)?$/;

/** RFC 3339, dBASE's and GDAL's forms of it, or ArcGIS's milliseconds. A bare date is taken at `timeOfDay`. */
function timeOf(text: string | undefined, timeOfDay: number): number {
  if (text === undefined) return Number.NaN;
  if (/^\d{12,15}$/.test(text)) return Number(text);
  const [, year, month, day, time, zone = 'Z', minutes = '00'] = DATE.exec(text) ?? [];
  if (year === undefined) return Number.NaN;
  const instant = Date.parse(
    `${year}-${month}-${day}T${time ?? '00:00'}${zone === 'Z' ? zone : `${zone}:${minutes}`}`,
  );
  return time ? instant : instant + timeOfDay;
}

/** A date that cannot be read, or could be read two ways, keeps its feature on the map. */
export function isInForce({ effective, expire }: Fields, now: number): boolean {
  const end = timeOf(expire, DAY);
  return !(timeOf(effective, 0) > now || (end > EARLIEST && end <= now));
}
