import type { ReactNode } from 'react';
import { useSender } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { LanguageChoice } from '../preferences/Choice.tsx';
import { useSay } from '../text/catalogue.ts';
import { Refused } from './Flag.tsx';
import { SetUpForm } from './SetUpForm.tsx';

interface Props {
  readonly settingsFile: string;
  readonly problem?: string;
}

/** Shown when no station runs. Training starts only when someone asks for it. */
export function SetUp({ settingsFile, problem }: Props): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  return (
    <main className="title-page">
      <p className="label">{say('app.name')}</p>
      <h1>{say(problem ? 'setUp.failed' : 'setUp.title')}</h1>
      <p>{say('setUp.noCalls')}</p>
      {problem && (
        <p className="loud" role="alert">
          {problem}
        </p>
      )}
      {!problem && <SetUpForm />}
      <p>{say('setUp.file')}</p>
      <p className="path">{settingsFile}</p>
      <p>{say('setUp.training')}</p>
      <button type="button" {...keyed('startTraining')} onClick={() => send({ type: 'start-training' })}>
        {say('setUp.start')}
      </button>
      <Refused refusal={refusal} />
      <LanguageChoice />
    </main>
  );
}
