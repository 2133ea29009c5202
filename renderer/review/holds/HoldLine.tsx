import { type ReactNode, useState } from 'react';
import type { Hold } from '../../../shared/journal/pruning.ts';
import type { CentreHold } from '../../../shared/review/holds.ts';
import { useSay } from '../../text/catalogue.ts';
import { dateAndTime } from '../../text/quantities.ts';
import './holds.css';

interface Props {
  readonly hold: Hold | CentreHold;
  readonly onRelease: () => void;
}

/** A release takes two presses, since the call may be deleted within the hour. */
export function HoldLine({ hold, onRelease }: Props): ReactNode {
  const say = useSay();
  const [asked, setAsked] = useState(false);
  const time = dateAndTime(say, hold.placedAt);
  const elsewhere = 'member' in hold;
  const why = elsewhere ? hold.why : hold;
  const by = elsewhere ? `${why?.by}, ${hold.member}` : hold.by;
  return (
    <>
      <span className="hold-reason">
        {why
          ? say('holds.placed', { reason: why.reason, by, time })
          : elsewhere && say('holds.placed-at', { member: hold.member, time })}
      </span>
      {(!elsewhere || hold.releasable) && (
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
      )}
    </>
  );
}
