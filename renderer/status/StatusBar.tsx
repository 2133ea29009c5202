import type { ReactNode } from 'react';
import { type AliLink, anyLinkUp, tellingLinks } from '../../shared/calls/call.ts';
import { SECOND } from '../../shared/time.ts';
import { useScreen, useSilent, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Contained } from '../layout/Contained.tsx';
import { Badge } from '../layout/Flag.tsx';
import { Sounds } from '../sound/Sounds.tsx';
import { useSay } from '../text/catalogue.ts';
import { line, timeOfDay } from '../text/quantities.ts';
import { Announcer } from './Announcer.tsx';
import { CentreState } from './CentreState.tsx';
import './status.css';

const TONES = { up: 'good', down: 'danger', awaited: 'caution', unknown: 'quiet' } as const;

function LinkState({ link, number }: { readonly link: AliLink; readonly number: number }): ReactNode {
  const say = useSay();
  const state = useSilent() ? 'unknown' : link.state;
  const onDemand = link.reach === 'on-demand';
  const since = say('link.since', { time: timeOfDay(say, link.since.at) });
  return (
    <li title={line(link.link, link.peer, since, link.cause && say(`link.cause.${link.cause}`))}>
      <Badge tone={TONES[state]}>
        {onDemand ? say('link.onDemand') : say('link.name', { number })}{' '}
        {say(onDemand && state === 'up' ? 'link.ready' : `link.${state}`)}
      </Badge>
    </li>
  );
}

function WallClock(): ReactNode {
  const say = useSay();
  const seconds = useScreen(({ now }) => Math.floor(now.wall / SECOND));
  return <time>{timeOfDay(say, seconds * SECOND)}</time>;
}

interface Props {
  readonly preferencesOpen: boolean;
  readonly togglePreferences: () => void;
  readonly reviewOpen: boolean;
  readonly toggleReview: () => void;
}

/** When locations cannot arrive the whole bar says so, in place, and the call below does not move. */
export function StatusBar({
  preferencesOpen,
  togglePreferences,
  reviewOpen,
  toggleReview,
}: Props): ReactNode {
  const say = useSay();
  const links = useView((view) => view.links);
  const position = useView(({ seat }) => seat.position);
  const alis = tellingLinks(links);
  const noLink = anyLinkUp({ links }) ? undefined : 'bar.noLink';
  const trouble = useSilent() ? 'bar.silent' : noLink;
  // More than a pair of links take the room of the name and the hint, and never a second line from the call.
  const crowded = links.length > 2;
  return (
    <header className={trouble ? 'status-bar loud' : 'status-bar'}>
      <h1 className={trouble || crowded ? 'unseen' : undefined}>{say('app.name')}</h1>
      <span>{position === '*' ? say('bar.everyPosition') : say('bar.position', { position })}</span>
      <strong role="alert">{trouble && say(trouble)}</strong>
      <Contained>
        <Sounds />
      </Contained>
      <Contained>
        <Announcer />
      </Contained>
      {!trouble && !crowded && (
        <span className="hint muted small">
          <span>
            <kbd>Alt</kbd> {say('keys.hint')}
          </span>
        </span>
      )}
      <Contained>{!trouble && <CentreState />}</Contained>
      <button type="button" aria-expanded={reviewOpen} {...keyed('review')} onClick={toggleReview}>
        {say(reviewOpen ? 'review.leave' : 'review.title')}
      </button>
      <button
        type="button"
        aria-expanded={preferencesOpen}
        {...keyed('preferences')}
        onClick={togglePreferences}
      >
        {say('preferences.title')}
      </button>
      <ul aria-label={say('bar.links')} className={crowded ? 'crowded' : undefined}>
        {links.map((link, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: an ALI is known by its place, which it keeps.
          <LinkState key={index} link={link} number={alis.indexOf(link) + 1} />
        ))}
      </ul>
      <WallClock />
    </header>
  );
}
