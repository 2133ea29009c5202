import { type ReactNode, useEffect, useMemo, useRef, useState } from 'react';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { mainWitness, stillAt, type TimelineStep } from '../../../shared/review/timeline.ts';
import { Contained } from '../../layout/Contained.tsx';
import { Badge, Flag, Refused } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { callerNumber } from '../../text/meanings.ts';
import { line, zonedTime } from '../../text/quantities.ts';
import { ExportCall } from '../export/ExportCall.tsx';
import type { Scope } from '../find/use-search.tsx';
import { HoldControl } from '../holds/HoldControl.tsx';
import { ReportButtons } from './ReportButtons.tsx';
import { Stage } from './Stage.tsx';
import { gapWords, isOk, letterOf, stepWords } from './step-words.ts';
import { StepEntry, Timeline } from './Timeline.tsx';
import { type Story, useStory } from './use-story.ts';
import './replay.css';

interface PlayerProps {
  readonly story: Story;
  readonly witness: number;
  readonly withOks: boolean;
}

function Player({ story, witness, withOks }: PlayerProps): ReactNode {
  const say = useSay();
  const { timeline, histories } = story;
  const slider = useRef<HTMLInputElement>(null);
  const [index, setIndex] = useState(() => timeline.findIndex((step) => step.witness === witness));
  const steps = useMemo(
    (): TimelineStep[] => timeline.filter((step) => withOks || !isOk(step)),
    [timeline, withOks],
  );
  useEffect(() => {
    // A replay from the centre may come while a hold's reason is being typed.
    if (!document.activeElement?.matches('.hold input')) slider.current?.focus();
  }, []);
  const current = timeline.findLast((step, at) => at <= index && (withOks || !isOk(step)));
  if (!current) return null;
  const place = steps.indexOf(current);
  const still = stillAt(timeline, timeline.indexOf(current), witness);
  const count = say('replay.step', { number: place + 1, total: steps.length });
  const time = zonedTime(say, current.at);

  function go(to: number): void {
    const step = steps[Math.max(0, Math.min(to, steps.length - 1))];
    if (step) setIndex(timeline.indexOf(step));
  }

  return (
    <>
      <form className="scrubber">
        <button type="button" onClick={() => go(place - 1)}>
          {say('replay.previous')}
        </button>
        <input
          ref={slider}
          type="range"
          min={0}
          max={steps.length - 1}
          value={place}
          aria-label={say('replay.scrubber')}
          aria-valuetext={line(count, time, stepWords(say, current).title)}
          onChange={({ target }) => go(target.valueAsNumber)}
        />
        <button type="button" onClick={() => go(place + 1)}>
          {say('replay.next')}
        </button>
        <p>
          <strong>{time}</strong> <span className="muted">{count}</span>
        </p>
      </form>
      <div className="replay-stage">
        <Contained retryOn={current}>
          <Stage still={still} />
        </Contained>
        <div className="column">
          <Timeline story={story} steps={steps} current={current} go={go} />
          <StepEntry step={current} journal={histories[current.witness]?.journal ?? ''} />
        </div>
      </div>
    </>
  );
}

interface Props {
  readonly summary: CallSummary;
  /** Where it was found. */
  readonly scope?: Scope;
  readonly onClose: () => void;
}

/** What each workstation showed of a call, when, and what its call-taker did. */
export function Replay({ summary, scope, onClose }: Props): ReactNode {
  const say = useSay();
  const reading = useStory(summary.refs);
  const story = reading.state === 'read' ? reading.story : undefined;
  const [chosen, choose] = useState<string>();
  const [withOks, showOks] = useState(false);
  const histories = story?.histories ?? [];
  const picked = histories.findIndex(({ journal }) => journal === chosen);
  const witness = picked < 0 ? mainWitness(story?.timeline ?? []) : picked;
  return (
    <section className="replay" aria-label={say('replay.title')}>
      <div className="replay-top">
        <form className="replay-bar" onSubmit={(event) => event.preventDefault()}>
          <button type="button" onClick={onClose}>
            {say('replay.close')}
          </button>
          <h2>{callerNumber(say, summary.number)}</h2>
          <Badge tone="note">{say('replay.notLive')}</Badge>
          {histories.length > 1 && (
            <label>
              {say('replay.screenOf')}{' '}
              <select value={histories[witness]?.journal} onChange={({ target }) => choose(target.value)}>
                {histories.map(({ journal }, index) => (
                  <option key={letterOf(index)} value={journal}>
                    {line(letterOf(index), journal)}
                  </option>
                ))}
              </select>
            </label>
          )}
          <label>
            <input type="checkbox" checked={withOks} onChange={({ target }) => showOks(target.checked)} />{' '}
            {say('replay.showOks')}
          </label>
          {story && <ReportButtons story={story} witness={witness} summary={summary} />}
          <HoldControl summary={summary} />
        </form>
        <ExportCall summary={summary} scope={scope} />
      </div>
      {reading.state === 'reading' && <p role="status">{say('replay.loading')}</p>}
      {reading.state === 'refused' && <Refused refusal={reading.refusal} />}
      {gapWords(say, histories, story?.unread ?? [], story?.refusals).map((words) => (
        <Flag key={words} tone="caution">
          {words}
        </Flag>
      ))}
      {story && <Player story={story} witness={witness} withOks={withOks} />}
    </section>
  );
}
