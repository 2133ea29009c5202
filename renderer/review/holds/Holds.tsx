import { type ReactNode, useRef } from 'react';
import { originOf } from '../../../shared/journal/pruning.ts';
import { Refused } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { dateAndTime } from '../../text/quantities.ts';
import { HoldLine } from './HoldLine.tsx';
import { useHolds } from './use-holds.ts';

/** The retention in force, and the calls that it spares, newest hold first. */
export function Holds(): ReactNode {
  const say = useSay();
  const { list, refusal, change } = useHolds();
  const place = useRef<HTMLElement>(null);
  const days = list?.retentionDays;

  async function release(hold: string): Promise<void> {
    await change({ type: 'release-hold', hold });
    place.current?.focus();
  }

  return (
    <section className="holds" aria-label={say('holds.title')} ref={place} tabIndex={-1}>
      <h3>{say('holds.title')}</h3>
      {list && <p>{days === undefined ? say('holds.forever') : say('holds.retention', { days })}</p>}
      {list?.holds.length === 0 && <p className="muted small">{say('holds.none')}</p>}
      <ul>
        {list?.holds.toReversed().map((hold) => (
          <li key={hold.id} className="hold">
            <strong>
              {say('holds.call', { time: dateAndTime(say, originOf(hold.refs[0]?.key ?? hold.id).at) })}
            </strong>
            <HoldLine hold={hold} onRelease={() => release(hold.id)} />
          </li>
        ))}
      </ul>
      <Refused refusal={refusal} />
    </section>
  );
}
