/** How good a fix is, how old, and how it stands to the one before. */
import type { Fix } from '../../shared/ali/record.ts';
import { ageOnArrival, type CallPicture, compareAge, type ReportedFix } from '../../shared/calls/present.ts';
import { uncertaintyOf } from '../../shared/geo/shape.ts';
import { type Travel, travelBetween } from '../../shared/geo/travel.ts';
import { SECOND } from '../../shared/time.ts';
import type { Say } from '../text/catalogue.ts';
import { away, duration, line, timeNear, uncertainty } from '../text/quantities.ts';

const KILOMETRES_AN_HOUR = 3.6;

export function accuracyWords(say: Say, { shape, confidence }: Fix): string {
  return line(
    uncertainty(say, uncertaintyOf(shape)),
    confidence !== undefined && say('where.confidence', { percent: confidence }),
  );
}

export function ageWords(say: Say, { fix, report }: ReportedFix, secondsSinceReceipt: number): string {
  const received = say('where.received', { duration: duration(say, secondsSinceReceipt) });
  if (!fix.determinedAt) return received;
  const time = timeNear(say, fix.determinedAt, report.received.at);
  const onArrival = ageOnArrival({ fix, report });
  if (onArrival === undefined) return line(say('where.determined', { time }), received);
  return say('fix.taken', { time, duration: duration(say, onArrival / SECOND + secondsSinceReceipt) });
}

export function travelOf(from: Fix, to: Fix): Travel | undefined {
  if (from.shape.kind === 'unplottable' || to.shape.kind === 'unplottable') return undefined;
  return travelBetween({ ...from, shape: from.shape }, { ...to, shape: to.shape });
}

/** What a difference between two fixes amounts to. */
export function travelWords(say: Say, travel: Travel): string {
  if (travel.kind === 'within-uncertainty') return say('travel.none');
  if (travel.kind !== 'moved') return say(`travel.${travel.kind}`);
  const speed = Math.round((travel.metresPerSecond ?? 0) * KILOMETRES_AN_HOUR);
  return line(
    say('travel.heading', { degrees: Math.round(travel.movement.bearing) % 360 }),
    speed > 0 && say('travel.speed', { speed }),
  );
}

/** From the latest earlier fix to the one in force. A preview or a discarded fix takes no part. */
export function movementWords(say: Say, { current, trail }: CallPicture): string | undefined {
  const previous = current && trail.findLast(({ report }) => compareAge(report, current.report) < 0);
  const travel = previous && travelOf(previous.fix, current.fix);
  if (!travel) return undefined;
  if (travel.kind === 'within-uncertainty') return say('travel.none.since');
  const way = { away: away(say, travel.movement) };
  return line(say(travel.kind === 'moved' ? 'travel.moved' : 'travel.from', way), travelWords(say, travel));
}
