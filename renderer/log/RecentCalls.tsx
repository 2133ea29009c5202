import { useLiveQuery } from 'dexie-react-hooks';
import { type ReactNode, useState } from 'react';
import { CallState } from '../call/CallState.tsx';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { dateAndTime } from '../text/quantities.ts';
import { UNCONFIRMED } from './database.ts';
import { LocationList } from './LocationList.tsx';
import type { Log } from './use-log.ts';

const PAGE = 20;
const MAX_CALLS = 200;

export function RecentCalls({ log: { database, progress } }: { readonly log: Log }): ReactNode {
  const say = useSay();
  const [limit, setLimit] = useState(PAGE);
  const failing = progress.kind === 'failing';
  // A query made while the database would not open is never answered, so it is made again on recovery.
  const calls = useLiveQuery(() => database.recentCalls(limit), [database, limit, failing]);
  return (
    <section className="tool recent" aria-label={say('recent.title')}>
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
            <time className="muted small">{dateAndTime(say, call.opened.at)}</time>
          </header>
          <LocationList locations={locations} />
        </article>
      ))}
      {calls?.length === limit && limit < MAX_CALLS && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          {say('recent.more')}
        </button>
      )}
    </section>
  );
}
