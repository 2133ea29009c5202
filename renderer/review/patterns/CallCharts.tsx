import type { ReactNode } from 'react';
import { type Band, type Patterns, REBID_EFFECTS, type Spread } from '../../../shared/review/patterns.ts';
import { type Say, useSay } from '../../text/catalogue.ts';
import { errorGroup } from '../../text/meanings.ts';
import { distance, duration, line } from '../../text/quantities.ts';
import { type Bar, Bars, Chart } from './Chart.tsx';
import { count, share, sum } from './figures.ts';

const CODES_SHOWN = 6;

function wait(say: Say, seconds: number): string {
  return seconds > 0 && seconds % 60 === 0
    ? say('patterns.minutes', { minutes: seconds / 60 })
    : duration(say, seconds);
}

function Hours({ patterns: { byHour, calls }, zone }: Props): ReactNode {
  const say = useSay();
  const most = Math.max(...byHour);
  const span = (hour: number): string => say('patterns.hours.span', { from: hour, to: hour + 1 });
  const hours = byHour.map((number, hour) => ({ hour, number }));
  return (
    <Chart
      title={say('patterns.hours')}
      basis={say('patterns.calls', { number: count(say, calls) })}
      reading={say('patterns.hours.reading', {
        span: span(byHour.indexOf(most)),
        number: count(say, most),
        zone,
      })}
    >
      <div className="hour-columns" aria-hidden="true">
        {hours.map(({ hour, number }) => (
          <div
            key={hour}
            title={`${span(hour)} · ${count(say, number)}`}
            data-tick={hour % 3 === 0 ? hour : undefined}
          >
            {number > 0 && <span style={{ height: `${(100 * number) / most}%` }} />}
          </div>
        ))}
      </div>
      <div className="unseen">
        <table>
          <thead>
            <tr>
              <th scope="col">{say('patterns.hours.column')}</th>
              <th scope="col">{say('patterns.number')}</th>
            </tr>
          </thead>
          <tbody>
            {hours.map(({ hour, number }) => (
              <tr key={hour}>
                <th scope="row">{span(hour)}</th>
                <td>{count(say, number)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Chart>
  );
}

interface SpreadProps {
  readonly topic: 'handling' | 'phase2' | 'uncertainty';
  readonly spread: Spread;
  readonly write: (say: Say, value: number) => string;
}

function SpreadChart({
  topic,
  spread: { bands, ranks, measured, unmeasured },
  write,
}: SpreadProps): ReactNode {
  const say = useSay();
  const title = say(`patterns.${topic}`);
  function label({ over, upTo }: Band): string {
    if (upTo === undefined) return say('patterns.band.over', { limit: write(say, over ?? 0) });
    const limit = write(say, upTo);
    return over === undefined
      ? say('patterns.band.upTo', { limit })
      : say('patterns.band.between', { over: write(say, over), limit });
  }
  // Rounded up, so that "within" stays true, and kept on one line.
  const within = (value: number): string => write(say, Math.ceil(value)).replaceAll(' ', '\u00a0');
  const reading = ranks
    ? say(`patterns.${topic}.reading`, {
        half: within(ranks.half),
        most: within(ranks.nineInTen),
      })
    : say(`patterns.${topic}.${unmeasured > 0 ? 'unranked' : 'none'}`);
  const bars: Bar[] = bands.map((band) => ({ label: label(band), count: band.count }));
  if (unmeasured > 0)
    bars.push({ label: say(`patterns.${topic}.unmeasured`), count: unmeasured, apart: true });
  return (
    <Chart
      title={title}
      basis={say('patterns.calls', { number: count(say, measured + unmeasured) })}
      reading={reading}
    >
      <Bars title={title} bars={bars} />
    </Chart>
  );
}

function Errors({ patterns: { errors, callsWithError } }: Pick<Props, 'patterns'>): ReactNode {
  const say = useSay();
  const counts = errors.map((error) => error.count);
  const bars: Bar[] = errors.slice(0, CODES_SHOWN).map(({ code, count }) => {
    const words = say(`patterns.error.${errorGroup(code)}`);
    return { label: line(words, code && say('result.code', { code })), count };
  });
  if (errors.length > CODES_SHOWN)
    bars.push({ label: say('patterns.errors.others'), count: sum(counts.slice(CODES_SHOWN)), apart: true });
  return (
    <Chart
      title={say('patterns.errors')}
      basis={say('patterns.errors.count', { number: count(say, sum(counts)) })}
      reading={
        errors.length > 0
          ? say('patterns.errors.reading', { number: count(say, callsWithError) })
          : say('patterns.errors.none')
      }
    >
      <Bars title={say('patterns.errors')} bars={bars} />
    </Chart>
  );
}

function Rebids({ patterns: { rebids } }: Pick<Props, 'patterns'>): ReactNode {
  const say = useSay();
  const total = sum(Object.values(rebids));
  const helped = share(say, rebids.narrower + rebids['first-fix'], total);
  const bars = REBID_EFFECTS.filter((effect) => effect !== 'not-comparable' || rebids[effect] > 0).map(
    (effect) => ({
      label: say(`patterns.rebid.${effect}`),
      count: rebids[effect],
      apart: effect === 'error' || effect === 'no-answer',
    }),
  );
  return (
    <Chart
      title={say('patterns.rebids')}
      basis={say('patterns.rebids.count', { number: count(say, total) })}
      reading={total > 0 ? say('patterns.rebids.reading', { share: helped }) : say('patterns.rebids.none')}
    >
      <Bars title={say('patterns.rebids')} bars={bars} />
    </Chart>
  );
}

interface Props {
  readonly patterns: Patterns;
  readonly zone: string;
}

export function CallCharts({ patterns, zone }: Props): ReactNode {
  return (
    <>
      <Hours patterns={patterns} zone={zone} />
      <SpreadChart topic="handling" spread={patterns.handling} write={wait} />
      <SpreadChart topic="phase2" spread={patterns.phase2} write={wait} />
      <SpreadChart topic="uncertainty" spread={patterns.uncertainty} write={distance} />
      <Errors patterns={patterns} />
      <Rebids patterns={patterns} />
    </>
  );
}
