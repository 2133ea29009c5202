import { type ReactNode, useRef } from 'react';
import { type Hold, originOf } from '../../../shared/journal/pruning.ts';
import type { CentreHold, CentreHolds } from '../../../shared/review/holds.ts';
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
      <HeldCalls holds={list?.holds ?? []} onRelease={release} />
      {list?.centre && <AtCentre centre={list.centre} onRelease={release} />}
      <Refused refusal={refusal} />
    </section>
  );
}

interface Releasing {
  readonly onRelease: (hold: string) => void;
}

function HeldCalls({
  holds,
  onRelease,
}: Releasing & { readonly holds: readonly (Hold | CentreHold)[] }): ReactNode {
  const say = useSay();
  return (
    <ul>
      {holds.toReversed().map((hold) => (
        <li key={hold.id} className="hold">
          <strong>
            {hold.refs[0]
              ? say('holds.call', { time: dateAndTime(say, originOf(hold.refs[0].key).at) })
              : say('holds.unreadable')}
          </strong>
          <HoldLine hold={hold} onRelease={() => onRelease(hold.id)} />
        </li>
      ))}
    </ul>
  );
}

function AtCentre({ centre, onRelease }: Releasing & { readonly centre: CentreHolds | 'alone' }): ReactNode {
  const say = useSay();
  if (centre === 'alone') return <p>{say('holds.centre-alone')}</p>;
  const { holds, retentionDays: days, waitingFor } = centre;
  return (
    <>
      <h4>{say('holds.centre')}</h4>
      <p>{days === undefined ? say('holds.centre-forever') : say('holds.centre-retention', { days })}</p>
      {days !== undefined && waitingFor.length > 0 && (
        <p>{say('holds.centre-waiting', { members: waitingFor.join(', ') })}</p>
      )}
      {holds.length === 0 && <p className="muted small">{say('holds.centre-none')}</p>}
      <HeldCalls holds={holds} onRelease={onRelease} />
    </>
  );
}
