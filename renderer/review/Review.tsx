import { memo, type ReactNode, useEffect, useRef, useState } from 'react';
import { isLive } from '../../shared/calls/call.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { focusInto } from '../keys/focus.ts';
import { keyed } from '../keys/keymap.ts';
import { Contained } from '../layout/Contained.tsx';
import { Badge } from '../layout/Flag.tsx';
import { Alerts } from '../status/Alerts.tsx';
import { useSay } from '../text/catalogue.ts';
import { Audit } from './audit/Audit.tsx';
import { Coverage } from './find/Coverage.tsx';
import { Find } from './find/Find.tsx';
import { SearchProvider } from './find/use-search.tsx';
import { Holds } from './holds/Holds.tsx';
import { Journals } from './journals/Journals.tsx';
import { Patterns } from './patterns/Patterns.tsx';
import { PracticeHistory } from './patterns/PracticeHistory.tsx';
import { ReviewTabs, TABS, type Tab } from './ReviewTabs.tsx';
import { Room } from './room/Room.tsx';
import { usePresence } from './use-presence.ts';
import { useSupervisorName } from './use-supervisor-name.ts';
import './review.css';

const PANELS: Readonly<Record<Tab, ReactNode>> = {
  calls: <Find />,
  audit: <Audit />,
  patterns: <Patterns />,
  journals: (
    <>
      <Journals />
      <Holds />
    </>
  ),
  room: <Room />,
};

/** What waits on the live screen. */
function Waiting(): ReactNode {
  const say = useSay();
  const live = useView(({ calls }) => calls.some((call) => call.held && isLive(call)));
  const missed = useView((view) => view.missed.length);
  return (
    <p className="waiting">
      {live && <Badge tone="danger">{say('review.liveCall')}</Badge>}
      {missed > 0 && <Badge tone="caution">{say('review.missedWaiting', { number: missed })}</Badge>}
    </p>
  );
}

/** Takes the focus whenever Review is opened, so that its key can be followed straight by typing. */
function Body({ open, children }: { readonly open: boolean; readonly children: ReactNode }): ReactNode {
  const body = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (open && body.current) focusInto(body.current);
  }, [open]);
  return (
    <div ref={body} className="review-body" tabIndex={-1} {...keyed('reviewPanel')}>
      {children}
    </div>
  );
}

interface PanelProps {
  readonly tab: Tab;
  readonly chosen: boolean;
  readonly open: boolean;
}

/** A tab is drawn when first chosen, and then only hidden, so that it keeps its place. The room is live, so it is drawn only while seen. */
function Panel({ tab, chosen, open }: PanelProps): ReactNode {
  const [drawn, setDrawn] = useState(chosen);
  if (chosen && !drawn) setDrawn(true);
  return (
    <div role="tabpanel" aria-labelledby={`review-tab-${tab}`} hidden={!chosen}>
      <Contained retryOn={chosen}>{(tab === 'room' ? chosen && open : drawn) && PANELS[tab]}</Contained>
    </div>
  );
}

/** Drawn only for a supervisor. It stays drawn while the live screen shows, and `open` is then false. */
export const Review = memo(function Review({ open }: { readonly open: boolean }): ReactNode {
  const say = useSay();
  const { send } = useSender();
  const name = useSupervisorName();
  const [tab, choose] = useState<Tab>('calls');
  const presence = usePresence();
  return (
    <div className="review-frame" {...presence}>
      <div className="review-banner" tabIndex={-1} {...keyed('reviewTabs')}>
        <h2>
          <span data-shown={tab !== 'room'}>{say('review.notLive')}</span>
          <span data-shown={tab === 'room'}>{say('room.banner')}</span>
        </h2>
        <ReviewTabs chosen={tab} choose={choose} />
        <Waiting />
        <span>{say('access.signedIn', { name })}</span>
        <button type="button" onClick={() => send({ type: 'sign-out' })}>
          {say('access.signOut')}
        </button>
      </div>
      <Contained>{open && <Alerts />}</Contained>
      <SearchProvider>
        <Body open={open}>
          {TABS.map((each) => (
            <Panel key={each} tab={each} chosen={each === tab} open={open} />
          ))}
          <Coverage tab={tab} />
          <PracticeHistory />
        </Body>
      </SearchProvider>
    </div>
  );
});
