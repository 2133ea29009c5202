import { useLiveQuery } from 'dexie-react-hooks';
import { type ReactNode, useState } from 'react';
import type { Call } from '../../shared/calls/call.ts';
import { isSimulated } from '../../shared/calls/present.ts';
import { CallState } from '../call/CallState.tsx';
import { handledWords } from '../call/handled-words.ts';
import { Simulated } from '../call/Simulated.tsx';
import { ReportListed } from '../discrepancy/ReportDiscrepancy.tsx';
import { Badge, Flag } from '../layout/Flag.tsx';
import { moveAmongRows } from '../lists/arrow-keys.ts';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { dateAndTime } from '../text/quantities.ts';
import { UNCONFIRMED } from './database.ts';
import { LocationList } from './LocationList.tsx';
import { useHorizon } from './use-horizon.ts';
import type { Log } from './use-log.ts';

const PAGE = 20;
const MAX_CALLS = 200;

function Handled({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  return call.missed?.handled && <p className="small">{handledWords(say, call)}</p>;
}

export function RecentCalls({ log: { database, progress } }: { readonly log: Log }): ReactNode {
  const say = useSay();
  const [limit, setLimit] = useState(PAGE);
  const failing = progress.kind === 'failing';
  // A query made while the database would not open is never answered, so it is made again on recovery.
  const stored = useLiveQuery(() => database.recentCalls(limit), [database, limit, failing]);
  const horizon = useHorizon();
  const calls = stored?.filter(({ call }) => call.opened.tick >= horizon);
  return (
    <section className="tool recent" aria-label={say('recent.title')} onKeyDown={moveAmongRows}>
      {failing && <Flag tone="caution">{say('recent.failed')}</Flag>}
      {progress.kind === 'behind' && (
        <Flag tone="note">{say('recent.catchingUp', { percent: progress.percent })}</Flag>
      )}
      {calls?.length === 0 && progress.kind === 'level' && (
        <p className="muted small">{say('recent.none')}</p>
      )}
      {calls?.map(({ call, locations }) => (
        <article key={call.key}>
          <header>
            <h3>{callerNumber(say, call.callbackNumber)}</h3>
            {call.revision === UNCONFIRMED ? (
              <Badge tone="caution">{say('recent.unconfirmed')}</Badge>
            ) : (
              <CallState call={call} />
            )}
            <Simulated when={isSimulated(call)} />
            <time className="muted small">{dateAndTime(say, call.opened.at)}</time>
          </header>
          <LocationList locations={locations} />
          <Handled call={call} />
          {call.revision !== UNCONFIRMED && <ReportListed owner={call} />}
        </article>
      ))}
      {calls?.length === limit && limit < MAX_CALLS && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          {say('recent.more')}
        </button>
      )}
      {calls?.length === MAX_CALLS && (
        <p className="muted small">{say('recent.capped', { number: MAX_CALLS })}</p>
      )}
      {Number.isFinite(horizon) && <p className="muted small">{say('access.shiftOnly')}</p>}
    </section>
  );
}
