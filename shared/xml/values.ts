/** XML Schema's simple types. Each reader gives nothing for text that is not of its type. */
import { parse as parseDuration } from 'tinyduration';

/** Stricter than `Number`, which takes `0x1F`, `Infinity` and the empty string. */
export function decimal(text: string | undefined): number | undefined {
  if (!/^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d{1,2})?$/i.test(text ?? '')) return undefined;
  const value = Number(text);
  return Number.isFinite(value) ? value : undefined;
}

export function durationSeconds(text: string | undefined): number | undefined {
  if (!text || !/^P[\d.YMWDTHS]{2,60}$/i.test(text)) return undefined;
  try {
    const {
      years = 0,
      months = 0,
      weeks = 0,
      days = 0,
      hours = 0,
      minutes = 0,
      seconds = 0,
    } = parseDuration(text.toUpperCase());
    const total =
      (((years * 365 + months * 30 + weeks * 7 + days) * 24 + hours) * 60 + minutes) * 60 + seconds;
    return Number.isFinite(total) ? total : undefined;
  } catch {
    // The library takes a duration of zero for a mistake.
    return /^PT?(0+(\.0+)?[YMDHS]T?)+$/i.test(text) ? 0 : undefined;
  }
}

/** The text as received, but marked as UTC when it names no zone: AQS times are in GMT, and `Date` would assume local time. */
export function dateTime(text: string | undefined): string | undefined {
  return text && /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?$/.test(text) ? `${text}Z` : text;
}
