import { type FormEvent, type ReactNode, useId, useState } from 'react';
import type { Refusal } from '../../shared/bridge/commands.ts';
import { BELL_PORT, MAX_NOTE_LENGTH } from '../../shared/bridge/vocabulary.ts';
import { useStation } from '../bridge/hooks.ts';
import { usePreferences } from '../preferences/use-preferences.ts';
import { useSay } from '../text/catalogue.ts';
import { Refused } from './Flag.tsx';

const FIELDS = ['position', 'addresses', 'port'] as const;

/** A refusal stays until the next try, since it may have to be read out to IT. */
export function SetUpForm(): ReactNode {
  const say = useSay();
  const id = useId();
  const { bridge } = useStation();
  const { language } = usePreferences().preferences;
  const [answers, setAnswers] = useState({ position: '', addresses: '', port: String(BELL_PORT) });
  const [refusal, setRefusal] = useState<Refusal>();

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    setRefusal(undefined);
    const reply = await bridge.request({ type: 'set-up', ...answers, language });
    if (!reply.ok) setRefusal(reply.refusal);
  }

  return (
    <form className="set-up" aria-label={say('setUp.form')} onSubmit={submit} autoComplete="off">
      {FIELDS.map((field) => (
        <div key={field}>
          <label htmlFor={id + field}>{say(`setUp.${field}`)}</label>
          <input
            id={id + field}
            maxLength={MAX_NOTE_LENGTH}
            spellCheck={false}
            aria-invalid={refusal === `bad-${field}`}
            value={answers[field]}
            onChange={({ target }) => setAnswers({ ...answers, [field]: target.value })}
          />
        </div>
      ))}
      <button type="submit" className="primary">
        {say('setUp.save')}
      </button>
      <Refused refusal={refusal} />
    </form>
  );
}
