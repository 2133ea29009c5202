import { type KeyboardEvent, type ReactNode, useEffect, useId, useMemo, useRef } from 'react';
import type { TimelineStep } from '../../../shared/review/timeline.ts';
import { Flag } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { line, timeOfDay } from '../../text/quantities.ts';
import { letterOf, stepWords, whoWords } from './step-words.ts';
import type { Story } from './use-story.ts';

interface Props {
  readonly story: Story;
  readonly steps: readonly TimelineStep[];
  readonly current: TimelineStep;
  /** To a place in `steps`, or to the nearer end. */
  readonly go: (place: number) => void;
}

const MOVES: Readonly<Record<string, number>> = {
  ArrowUp: -1,
  ArrowDown: 1,
  PageUp: -10,
  PageDown: 10,
  Home: Number.NEGATIVE_INFINITY,
  End: Number.POSITIVE_INFINITY,
};

export function Timeline({ story, steps, current, go }: Props): ReactNode {
  const say = useSay();
  const id = useId();
  const list = useRef<HTMLDivElement>(null);
  const place = steps.indexOf(current);
  const rows = useMemo((): ReactNode[] => {
    const who = whoWords(say, story.timeline);
    const several = story.histories.length > 1;
    return steps.map((step) => {
      const { title, detail } = stepWords(say, step);
      const journal = several && say('report.journal', { letter: letterOf(step.witness) });
      return (
        <>
          <time dateTime={step.at}>{timeOfDay(say, step.at)}</time>
          <span>
            <strong>{title}</strong> {detail && <span>{detail}</span>}{' '}
            <span className="muted">{line(journal, who(step))}</span>
          </span>
        </>
      );
    });
  }, [say, story, steps]);
  useEffect(() => void list.current?.children[place]?.scrollIntoView({ block: 'nearest' }), [place]);

  function move(event: KeyboardEvent): void {
    const by = MOVES[event.key];
    if (by === undefined) return;
    event.preventDefault();
    go(place + by);
  }

  return (
    <div
      ref={list}
      className="panel timeline"
      role="listbox"
      tabIndex={0}
      aria-label={say('replay.timeline')}
      aria-activedescendant={`${id}-${place}`}
      onKeyDown={move}
    >
      {steps.map((step, index) => (
        // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the list has the focus and the keys.
        <div
          key={`${step.witness} ${step.seq}`}
          id={`${id}-${index}`}
          role="option"
          aria-selected={step === current}
          data-person={step.by !== undefined}
          onClick={() => go(index)}
        >
          {rows[index]}
        </div>
      ))}
    </div>
  );
}

/** Where the journal has the step, and the message exactly as it travelled. */
export function StepEntry({
  step,
  journal,
}: {
  readonly step: TimelineStep;
  readonly journal: string;
}): ReactNode {
  const say = useSay();
  const { seq, at, hash, raw } = step;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls.
    <section className="panel step-entry" aria-label={say('replay.entry')} tabIndex={0}>
      <p>{line(say('discrepancy.reference', { workstation: journal, seq }), at)}</p>
      <p className="muted">{line(say('report.hash'), hash)}</p>
      {raw && raw.text.length < raw.length && (
        <Flag tone="caution">{say('replay.rawCut', { shown: raw.text.length, total: raw.length })}</Flag>
      )}
      {raw && <pre>{raw.text.trim()}</pre>}
    </section>
  );
}
