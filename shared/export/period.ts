/** The period of an export, as people write it. */

/** Milliseconds since 1970. Both ends are included. */
export interface Period {
  readonly first: number;
  readonly last: number;
}

const WRITTEN =
  /^(\d{4}-\d\d-\d\d)(?:[T ]((?:[01]\d|2[0-3]):\d\d(?::\d\d(?:\.\d{1,9})?)?)(Z|[+-]\d\d:\d\d)?)?$/;

/** Date.parse would take 30 February for a day in March. */
function isRealDate(date: string): boolean {
  const time = Date.parse(date);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(date);
}

/** A date is a whole local day, of 23 to 25 hours. A time is local unless it has an offset. Nothing, if it is neither. */
export function readPeriod(text: string): Period | undefined {
  const [, date, time, offset = ''] = WRITTEN.exec(text.trim().toUpperCase()) ?? [];
  if (!date || !isRealDate(date)) return undefined;
  const first = Date.parse(`${date}T${time ?? '00:00'}${offset}`);
  if (Number.isNaN(first)) return undefined;
  if (time) return { first, last: first };
  const next = new Date(first);
  next.setDate(next.getDate() + 1);
  return { first, last: next.setHours(0, 0, 0, 0) - 1 };
}

/** An end that is not given is open. */
export function periodBetween(from?: Period, to?: Period): Period {
  return { first: from?.first ?? Number.NEGATIVE_INFINITY, last: to?.last ?? Number.POSITIVE_INFINITY };
}

/** A row whose time cannot be read is in every period, since leaving it out would lose it. */
export function isWithin({ first, last }: Period, instant: string): boolean {
  const time = Date.parse(instant);
  return !(time < first || time > last);
}

/** For the journal, in UTC. An open end is `..`, as in ISO 8601-2. */
export function describePeriod({ first, last }: Period): string {
  return [first, last].map((time) => (Number.isFinite(time) ? new Date(time).toISOString() : '..')).join('/');
}
