import { type ReactNode, useState } from 'react';
import { OtherCalls } from '../lists/PositionCalls.tsx';
import { RecentCalls } from '../log/RecentCalls.tsx';
import { useLog } from '../log/use-log.ts';
import { ReverseAli } from '../reverse/ReverseAli.tsx';
import { useSay } from '../text/catalogue.ts';
import { Contained } from './Contained.tsx';

const TOOLS = ['list.others', 'reverse.title', 'recent.title'] as const;

/** The panels that share a corner of the screen. Only a person switches them; an arriving call never does. */
export function Tools(): ReactNode {
  const say = useSay();
  const [open, setOpen] = useState<(typeof TOOLS)[number]>('list.others');
  const log = useLog();
  return (
    <div className="panel tools">
      <div className="switcher">
        {TOOLS.map((tool) => (
          <button key={tool} type="button" aria-pressed={tool === open} onClick={() => setOpen(tool)}>
            {say(tool)}
          </button>
        ))}
      </div>
      <Contained retryOn={open}>{open === 'list.others' && <OtherCalls />}</Contained>
      {/* Hidden and not removed, so that half-typed text survives a look at another panel. */}
      <Contained retryOn={open}>
        <ReverseAli hidden={open !== 'reverse.title'} />
      </Contained>
      <Contained retryOn={open} message="recent.failed">
        {open === 'recent.title' && log && <RecentCalls log={log} />}
      </Contained>
    </div>
  );
}
