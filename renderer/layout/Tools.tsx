import { type ReactNode, useEffect, useState } from 'react';
import { Discrepancies } from '../discrepancy/Discrepancies.tsx';
import { onReportOpened, useOpenReports } from '../discrepancy/open-reports.ts';
import { keyed } from '../keys/keymap.ts';
import { OtherCalls } from '../lists/PositionCalls.tsx';
import { RecentCalls } from '../log/RecentCalls.tsx';
import { useLog } from '../log/use-log.ts';
import { PreferencesPanel } from '../preferences/PreferencesPanel.tsx';
import { ReverseAli } from '../reverse/ReverseAli.tsx';
import { useSay } from '../text/catalogue.ts';
import { Contained } from './Contained.tsx';

const TOOLS = [
  ['otherPositions', 'list.others'],
  ['reverseAli', 'reverse.title'],
  ['recentCalls', 'recent.title'],
] as const;

interface Props {
  readonly preferencesOpen: boolean;
  readonly closePreferences: () => void;
}

/** The panels that share a corner of the screen. Only a person switches them; an arriving call never does. */
export function Tools({ preferencesOpen, closePreferences }: Props): ReactNode {
  const say = useSay();
  const [chosen, choose] = useState<(typeof TOOLS)[number][1]>('list.others');
  const [reportsChosen, chooseReports] = useState(false);
  const reportsOpen = useOpenReports().length > 0;
  const reporting = reportsOpen && reportsChosen && !preferencesOpen;
  const open = preferencesOpen || reporting ? undefined : chosen;
  function showReports(): void {
    chooseReports(true);
    closePreferences();
  }
  useEffect(() => onReportOpened(showReports));
  const log = useLog();
  return (
    <div className="panel tools">
      <div className="switcher">
        {TOOLS.map(([action, tool]) => (
          <button
            key={tool}
            type="button"
            aria-pressed={tool === open}
            {...keyed(action)}
            onClick={() => {
              choose(tool);
              chooseReports(false);
              closePreferences();
            }}
          >
            {say(tool)}
          </button>
        ))}
      </div>
      {reportsOpen && (
        <button type="button" className="reports-tab" aria-pressed={reporting} onClick={showReports}>
          {say('discrepancy.title')}
        </button>
      )}
      <Contained retryOn={open}>
        <Discrepancies hidden={!reporting} />
      </Contained>
      <Contained retryOn={open}>{open === 'list.others' && <OtherCalls />}</Contained>
      {/* Hidden and not removed, so that half-typed text survives a look at another panel. */}
      <Contained retryOn={open}>
        <ReverseAli hidden={open !== 'reverse.title'} />
      </Contained>
      <Contained retryOn={open} message="recent.failed">
        {open === 'recent.title' && log && <RecentCalls log={log} />}
      </Contained>
      <Contained retryOn={open}>{preferencesOpen && <PreferencesPanel close={closePreferences} />}</Contained>
    </div>
  );
}
