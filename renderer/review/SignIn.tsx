import { type ReactNode, type SyntheticEvent, useEffect, useId, useRef, useState } from 'react';
import { MAX_NAME_LENGTH, MAX_PASSWORD_LENGTH } from '../../shared/review/access.ts';
import { useSender, useView } from '../bridge/hooks.ts';
import { focusInto } from '../keys/focus.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag, Refused } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import './sign-in.css';

function PasswordForm(): ReactNode {
  const say = useSay();
  const id = useId();
  const { send, refusal } = useSender();
  const [sending, setSending] = useState(false);

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    if (sending) return;
    // Read from the fields, since React would copy a controlled one's password into the page's markup.
    const field = (name: string): HTMLInputElement =>
      event.currentTarget.elements.namedItem(name) as HTMLInputElement;
    const command = {
      type: 'sign-in',
      name: field('name').value,
      password: field('password').value,
    } as const;
    field('password').value = '';
    setSending(true);
    await send(command);
    setSending(false);
  }

  return (
    <form onSubmit={submit} autoComplete="off" aria-busy={sending}>
      <label htmlFor={`${id}-name`}>{say('access.name')}</label>
      <input id={`${id}-name`} name="name" required maxLength={MAX_NAME_LENGTH} spellCheck={false} />
      <label htmlFor={`${id}-password`}>{say('access.password')}</label>
      <input
        id={`${id}-password`}
        name="password"
        type="password"
        required
        maxLength={MAX_PASSWORD_LENGTH}
        aria-invalid={refusal === 'wrong-password'}
      />
      <button type="submit" className="primary" aria-disabled={sending}>
        {say('access.signIn')}
      </button>
      <Refused refusal={refusal} />
    </form>
  );
}

function TraineeEntry(): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  function submit(event: SyntheticEvent): void {
    event.preventDefault();
    void send({ type: 'sign-in', name: '', password: '' });
  }
  return (
    <form onSubmit={submit}>
      <Flag tone="note">{say('access.trainee')}</Flag>
      <button type="submit" className="primary">
        {say('access.signInTrainee')}
      </button>
      <Refused refusal={refusal} />
    </form>
  );
}

/** A panel in the corner of the live screen, never a dialog, so that it covers no call. */
export function SignIn(): ReactNode {
  const say = useSay();
  const method = useView((view) => view.signInMethod);
  const panel = useRef<HTMLElement>(null);
  useEffect(() => {
    if (panel.current) focusInto(panel.current);
  }, []);
  return (
    <section
      ref={panel}
      className="tool sign-in"
      tabIndex={-1}
      aria-label={say('access.title')}
      {...keyed('reviewPanel')}
    >
      <h2>{say('access.title')}</h2>
      {method === 'password' && <PasswordForm />}
      {method === 'trainee' && <TraineeEntry />}
      {method === 'nobody' && (
        <>
          <p>{say('access.nobody')}</p>
          <code>{say('access.command')}</code>
        </>
      )}
      <p className="muted small">{say('access.why')}</p>
    </section>
  );
}
