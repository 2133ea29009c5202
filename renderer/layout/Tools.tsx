import { type ReactNode, useEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import { useView } from '../bridge/hooks.ts';
import { Discrepancies } from '../discrepancy/Discrepancies.tsx';
import { onReportOpened, useOpenReports } from '../discrepancy/open-reports.ts';
import { firstUsable, focusInto } from '../keys/focus.ts';
import { type KeyedAction, keyed } from '../keys/keymap.ts';
import { OtherCalls } from '../lists/PositionCalls.tsx';
import { RecentCalls } from '../log/RecentCalls.tsx';
import { useLog } from '../log/use-log.ts';
import { PreferencesPanel } from '../preferences/PreferencesPanel.tsx';
import { ReverseAli } from '../reverse/ReverseAli.tsx';
import { SignIn } from '../review/SignIn.tsx';
import { type MessageKey, useSay } from '../text/catalogue.ts';
import { Scenarios } from '../trainer/Scenarios.tsx';
import { Contained } from './Contained.tsx';

const TITLES = {
  otherPositions: 'list.others',
  reverseAli: 'reverse.title',
  recentCalls: 'recent.title',
  openReports: 'discrepancy.title',
  scenarios: 'scenario.title',
} as const satisfies Partial<Record<KeyedAction, MessageKey>>;

type Tool = keyof typeof TITLES;

interface Props {
  readonly signingIn: boolean;
  readonly closeSignIn: () => void;
  readonly preferencesOpen: boolean;
  readonly closePreferences: () => void;
}

/** The panels that share a corner of the screen. Only a person switches them; an arriving call never does. */
export function Tools({ signingIn, closeSignIn, preferencesOpen, closePreferences }: Props): ReactNode {
  const say = useSay();
  const corner = useRef<HTMLDivElement>(null);
  const [chosen, choose] = useState<Exclude<Tool, 'openReports'>>('otherPositions');
  const [reportsChosen, chooseReports] = useState(false);
  const reportsOpen = useOpenReports().length > 0;
  const tool = reportsOpen && reportsChosen ? 'openReports' : chosen;
  const open = preferencesOpen || signingIn ? undefined : tool;
  const log = useLog();
  const training = useView(({ mode }) => mode === 'training');

  function show(next: Tool): void {
    chooseReports(next === 'openReports');
    if (next !== 'openReports') choose(next);
    closePreferences();
    if (signingIn) closeSignIn();
  }
  useEffect(() => onReportOpened(() => show('openReports')));

  /** The focus follows, so that the key for Reverse ALI can be followed straight by the number. */
  function enter(next: Tool): void {
    flushSync(() => show(next));
    const panel = corner.current && firstUsable(corner.current, '.tool');
    if (panel) focusInto(panel);
  }

  const tab = (name: Tool, className?: string): ReactNode => (
    <button
      type="button"
      className={className}
      aria-pressed={name === open}
      {...keyed(name)}
      onClick={() => enter(name)}
    >
      {say(TITLES[name])}
    </button>
  );

  return (
    <div ref={corner} className="panel tools">
      <div className="switcher">
        {tab('otherPositions')}
        {tab('reverseAli')}
        {tab('recentCalls')}
      </div>
      {training && tab('scenarios', 'extra-tab')}
      {reportsOpen && tab('openReports', 'extra-tab')}
      <Contained retryOn={open}>
        <Discrepancies hidden={open !== 'openReports'} />
      </Contained>
      <Contained retryOn={open}>{open === 'otherPositions' && <OtherCalls />}</Contained>
      {/* Hidden and not removed, so that half-typed text survives a look at another panel. */}
      <Contained retryOn={open}>
        <ReverseAli hidden={open !== 'reverseAli'} />
      </Contained>
      <Contained retryOn={open} message="recent.failed">
        {open === 'recentCalls' && log && <RecentCalls log={log} />}
      </Contained>
      <Contained retryOn={open}>{open === 'scenarios' && <Scenarios />}</Contained>
      <Contained retryOn={open}>
        {signingIn ? <SignIn /> : preferencesOpen && <PreferencesPanel close={closePreferences} />}
      </Contained>
    </div>
  );
}
