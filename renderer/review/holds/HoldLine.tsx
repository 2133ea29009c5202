import { type ReactNode, useState } from 'react';
import type { Hold } from '../../../shared/journal/pruning.ts';
import { useSay } from '../../text/catalogue.ts';
import { dateAndTime } from '../../text/quantities.ts';
import './holds.css';

interface Props {
  readonly hold: Hold;
  readonly onRelease: () => void;
}

/** A release takes two presses, since the call may be deleted within the hour. */
export function HoldLine({ hold: { reason, by, placedAt }, onRelease }: Props): ReactNode {
  const say = useSay();
  const [asked, setAsked] = useState(false);
  return (
    <>
      <span className="hold-reason">
        {say('holds.placed', { reason, by, time: dateAndTime(say, placedAt) })}
      </span>
      <button
        type="button"
        onBlur={() => setAsked(false)}
        onClick={({ detail }) => {
          // The second half of a double click confirms nothing.
          if (asked && detail < 2) onRelease();
          else setAsked(true);
        }}
      >
        {say(asked ? 'holds.confirm' : 'holds.release')}
      </button>
    </>
  );
}
