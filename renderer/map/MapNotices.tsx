import { type ReactNode, useState } from 'react';
import type { MapProblem } from '../../shared/gis/layers.ts';
import { keyed } from '../keys/keymap.ts';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

interface Props {
  readonly problems: readonly MapProblem[];
  readonly stopped: boolean;
  readonly reload: () => void;
}

/** Below the map and never over it. Once read, they fold into a count, until they change. */
export function MapNotices({ problems, stopped, reload }: Props): ReactNode {
  const say = useSay();
  const [folded, setFolded] = useState<string>();
  const distinct = [...new Map(problems.map((problem) => [JSON.stringify(problem), problem]))];
  const number = distinct.length + Number(stopped);
  const subject = JSON.stringify([distinct, stopped]);
  const open = folded !== subject;
  if (number === 0) return null;
  return (
    <div className="map-notices">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so a keyboard must reach it (WCAG 2.2, 2.1.1). */}
      <div role="log" aria-label={say('map.notices')} tabIndex={0} hidden={!open}>
        {stopped && <Flag tone="caution">{say('map.stopped')}</Flag>}
        {distinct.map(([key, { source, cause, detail }]) => (
          <Flag key={key} tone={cause === 'features-skipped' ? 'quiet' : 'caution'}>
            <b>{source}</b> {say(`map.problem.${cause}`)}
            {detail && ` (${detail})`}
          </Flag>
        ))}
      </div>
      <button
        type="button"
        aria-expanded={open}
        onClick={() => setFolded(open ? subject : undefined)}
        {...keyed('mapNotices')}
      >
        {open ? say('map.hideNotices') : <Badge tone="caution">{say('map.showNotices', { number })}</Badge>}
      </button>
      <button type="button" hidden={!open} onClick={reload} {...keyed('reloadMap')}>
        {say('map.reload')}
      </button>
    </div>
  );
}
