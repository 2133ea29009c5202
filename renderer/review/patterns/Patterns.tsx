import { type ReactNode, useRef, useState } from 'react';
import type { Period } from '../../../shared/review/uptime.ts';
import { useScreen } from '../../bridge/hooks.ts';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { EMPTY_FORM, readForm } from '../find/form.ts';
import { useNotedSearch } from '../find/use-noted-search.ts';
import { CallCharts } from './CallCharts.tsx';
import { UptimeChart } from './UptimeChart.tsx';
import { usePatterns } from './use-patterns.ts';
import './patterns.css';

const SPANS = [1, 7, 30, 365] as const;
const DATES = { min: '1971-01-01', max: '2999-12-31' } as const;

/** Local days, both included, as a date field gives them. */
interface Days {
  readonly from: string;
  readonly to: string;
}

function localDay(time: string | number, daysEarlier: number = 0): string {
  const date = new Date(time);
  return new Date(Date.UTC(date.getFullYear(), date.getMonth(), date.getDate() - daysEarlier))
    .toISOString()
    .slice(0, 10);
}

function lastDays(today: string, span: number): Days {
  return { from: localDay(`${today}T12:00`, span - 1), to: today };
}

function periodOf(days: Days): Period | undefined {
  if (
    ![days.from, days.to].every(
      (day) => day.length === DATES.min.length && day >= DATES.min && day <= DATES.max,
    )
  )
    return undefined;
  const { from, to } = readForm({ ...EMPTY_FORM, ...days }).query ?? {};
  return from === undefined || to === undefined ? undefined : { from, to };
}

function Figures({
  period,
  children,
}: {
  readonly period?: Period;
  readonly children: ReactNode;
}): ReactNode {
  const say = useSay();
  const place = useRef<HTMLDivElement>(null);
  const [zone] = useState(() => new Intl.DateTimeFormat().resolvedOptions().timeZone);
  const [carrier, setCarrier] = useState('');
  const count = usePatterns(period ?? { from: 0, to: 0 }, zone, place);
  useNotedSearch(period);
  const counted = count.kind === 'counted' ? count : undefined;
  const patterns = carrier === '' ? counted?.all : counted?.byCarrier.get(carrier);
  // The chosen carrier stays listed in a period where it has no calls.
  const carriers = [...new Set([...(counted?.byCarrier.keys() ?? []), carrier])].filter(Boolean).sort();
  function state(): ReactNode {
    if (!period) return <Flag tone="caution">{say('patterns.badPeriod')}</Flag>;
    if (count.kind === 'failed') return <Flag tone="caution">{say('patterns.failed')}</Flag>;
    return counted ? !patterns?.calls && say('patterns.noCalls') : say('patterns.counting');
  }
  return (
    <div ref={place} className="patterns">
      <div className="patterns-choice small">
        {children}
        <label>
          {say('caller.carrier')}
          <select value={carrier} onChange={({ target }) => setCarrier(target.value)}>
            <option value="">{say('patterns.allCarriers')}</option>
            {carriers.map((name) => (
              <option key={name} value={name}>
                {name}
              </option>
            ))}
          </select>
        </label>
        <div role="status">{state()}</div>
      </div>
      {period && (
        <div className="charts">
          {patterns && patterns.calls > 0 && <CallCharts patterns={patterns} zone={zone} />}
          <UptimeChart period={period} />
        </div>
      )}
    </div>
  );
}

export function Patterns(): ReactNode {
  const say = useSay();
  const today = useScreen(({ now }) => localDay(now.wall));
  const [days, setDays] = useState(() => lastDays(today, 30));
  const span = SPANS.find((each) => days.to === today && days.from === lastDays(today, each).from);
  return (
    <Figures period={periodOf(days)}>
      <label>
        {say('patterns.period')}
        <select value={span ?? ''} onChange={({ target }) => setDays(lastDays(today, Number(target.value)))}>
          {SPANS.map((each) => (
            <option key={each} value={each}>
              {say(`patterns.period.${each}`)}
            </option>
          ))}
          <option value="" disabled>
            {say('patterns.period.chosen')}
          </option>
        </select>
      </label>
      {(['from', 'to'] as const).map((end) => (
        <label key={end}>
          {say(`patterns.${end}`)}
          <input
            type="date"
            {...DATES}
            value={days[end]}
            onChange={({ target }) => setDays({ ...days, [end]: target.value })}
          />
        </label>
      ))}
    </Figures>
  );
}
