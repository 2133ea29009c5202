import { type ReactNode, useRef } from 'react';
import type { ListedScenario, Words } from '../../shared/bridge/scenarios.ts';
import { SECOND } from '../../shared/time.ts';
import { useSender } from '../bridge/hooks.ts';
import { Flag, Refused } from '../layout/Flag.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { useAnswer } from './use-answer.ts';
import './trainer.css';

const LIST = { type: 'list-scenarios' } as const;
const PROGRESS = { type: 'scenario-progress' } as const;

function inLanguage(words: Words, { locale }: Say): string {
  return locale.startsWith('fr') ? words.fr : words.en;
}

interface EntryProps {
  readonly scenario: ListedScenario;
  readonly start: () => void;
}

function Entry({ scenario, start }: EntryProps): ReactNode {
  const say = useSay();
  if (scenario.kind === 'faulty') {
    return (
      <li>
        <Flag tone="caution">{say('scenario.faulty', { name: scenario.name })}</Flag>
        <p lang="en">{scenario.problem}</p>
      </li>
    );
  }
  const title = inLanguage(scenario.title, say);
  return (
    <li>
      <button type="button" aria-label={say('scenario.start', { title })} onClick={start}>
        {title}
      </button>
      {scenario.about && <p>{inLanguage(scenario.about, say)}</p>}
    </li>
  );
}

/** The trainer's panel. It is one of the tools, so it covers no part of a call. */
export function Scenarios(): ReactNode {
  const say = useSay();
  const panel = useRef<HTMLElement>(null);
  const { send, refusal } = useSender();
  const list = useAnswer(LIST, 2 * SECOND);
  const progress = useAnswer(PROGRESS, SECOND / 2);

  /** The instructions are at the top, and the list may be long. */
  async function start(name: string): Promise<void> {
    await send({ type: 'start-scenario', name });
    panel.current?.focus();
    panel.current?.scrollTo(0, 0);
  }

  return (
    <section ref={panel} className="tool scenarios" aria-label={say('scenario.title')} tabIndex={-1}>
      <div role="status">
        {progress && progress.state !== 'idle' && (
          <>
            <p>{say(`scenario.${progress.state}`, { title: inLanguage(progress.title, say) })}</p>
            {progress.instruction && <p className="instruction">{inLanguage(progress.instruction, say)}</p>}
          </>
        )}
      </div>
      {progress?.state === 'playing' && (
        <button
          type="button"
          onClick={() => send({ type: 'stop-scenario' }).then(() => panel.current?.focus())}
        >
          {say('scenario.stop')}
        </button>
      )}
      <Refused refusal={refusal} />
      <ul>
        {list?.scenarios.map((scenario) => (
          <Entry key={scenario.name} scenario={scenario} start={() => start(scenario.name)} />
        ))}
      </ul>
      {list && (
        <p className="folder">
          {say('scenario.folder')} <span>{list.folder}</span>
        </p>
      )}
    </section>
  );
}
