/** Numbers and times as the screen writes them. */
import type { Movement } from '../../shared/geo/movement.ts';
import type { Say } from './catalogue.ts';

const TIME = { hour: '2-digit', minute: '2-digit', second: '2-digit', hourCycle: 'h23' } as const;
const DATED = { ...TIME, year: 'numeric', month: '2-digit', day: '2-digit' } as const;
const STYLES = { time: TIME, dated: DATED, zoned: { ...DATED, timeZoneName: 'short' } } as const;

/** Making a formatter costs far more than using one. */
const formatters = new Map<string, Intl.DateTimeFormat>();

function formatTime(say: Say, style: keyof typeof STYLES, time: string | number): string {
  const date = new Date(time);
  if (Number.isNaN(date.getTime())) return String(time);
  const key = `${say.locale} ${style}`;
  const formatter = formatters.get(key) ?? new Intl.DateTimeFormat(say.locale, STYLES[style]);
  formatters.set(key, formatter);
  // French would write 19 h 51 min 10 s, which beside the age of a fix reads as another duration.
  return formatter.format(date).replace(/(\d\d)\sh\s(\d\d)\smin\s(\d\d)\ss/, '$1:$2:$3');
}

/** Local time. Text that is not a time is left as received. */
export function timeOfDay(say: Say, time: string | number): string {
  return formatTime(say, 'time', time);
}

export function dateAndTime(say: Say, time: string): string {
  return formatTime(say, 'dated', time);
}

/** For text that leaves this screen, and may be read in another time zone. */
export function zonedTime(say: Say, time: string): string {
  return formatTime(say, 'zoned', time);
}

/** With its date when that is not the day of `reference`, lest yesterday's fix pass for today's. */
export function timeNear(say: Say, time: string, reference: string): string {
  const sameDay = new Date(time).toDateString() === new Date(reference).toDateString();
  return sameDay ? timeOfDay(say, time) : dateAndTime(say, time);
}

export function distance(say: Say, metres: number): string {
  if (metres < 10_000) return say('unit.metres', { value: Math.round(metres).toLocaleString(say.locale) });
  const value = (metres / 1000).toLocaleString(say.locale, { maximumFractionDigits: 1 });
  return say('unit.kilometres', { value });
}

/** `40 m north-east`. */
export function away(say: Say, { metres, compassPoint }: Movement): string {
  return say('travel.away', { distance: distance(say, metres), direction: say(`direction.${compassPoint}`) });
}

export function uncertainty(say: Say, metres: number | undefined): string {
  return metres === undefined
    ? say('where.uncertaintyUnknown')
    : say('where.within', { distance: distance(say, metres) });
}

export function duration(say: Say, exactSeconds: number): string {
  const seconds = Math.round(exactSeconds);
  const minutes = Math.floor(seconds / 60);
  if (minutes === 0) return say('unit.seconds', { seconds });
  if (minutes < 60) return say('unit.minutes', { minutes, seconds: seconds % 60 });
  const hours = Math.floor(minutes / 60);
  if (hours < 48) return say('unit.hours', { hours, minutes: minutes % 60 });
  return say('unit.days', { days: Math.floor(hours / 24).toLocaleString(say.locale) });
}

/** The parts that are present, on one line. A full stop is separation enough. */
export function line(...parts: (string | false | null | undefined)[]): string {
  return parts.filter(Boolean).join(' · ').replaceAll('. · ', '. ');
}
