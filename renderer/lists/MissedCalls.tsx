import { type ReactNode, useContext, useEffect, useState } from 'react';
import { MAX_NOTE_LENGTH } from '../../shared/bridge/vocabulary.ts';
import type { Call } from '../../shared/calls/call.ts';
import { useSecondsSince, useView } from '../bridge/hooks.ts';
import { whereHandled } from '../call/handled-words.ts';
import { keyed } from '../keys/keymap.ts';
import { Badge } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { duration, line } from '../text/quantities.ts';
import { type ActionProps, CallList } from './CallList.tsx';
import { KeepRow, useMissedRows } from './use-missed-rows.ts';

function Waited({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  const waited = call.missed?.waitedSeconds;
  const ago = useSecondsSince(call.opened);
  const handled = call.missed?.handled;
  // One line, like the wait that it replaces, so that the note below it stays in view.
  if (handled) return <b className="brief">{line(say('list.handled'), whereHandled(say, handled))}</b>;
  return (
    <span className="brief">
      {line(
        waited !== undefined && say('remark.waited', { duration: duration(say, waited) }),
        say('list.ago', { duration: duration(say, ago) }),
      )}
    </span>
  );
}

function reveal(field: HTMLElement | null): void {
  field?.scrollIntoView({ block: 'nearest' });
}

/**
 * The note is offered for the call on screen. It stays while it has text or the focus, so that an arriving call
 * takes neither. The key acts only on the call on screen, never on one that nobody has looked at.
 */
function MarkHandled({ call, onScreen, send }: ActionProps): ReactNode {
  const say = useSay();
  const [note, setNote] = useState('');
  const [typing, setTyping] = useState(false);
  const keep = useContext(KeepRow);
  const writing = typing || note !== '';
  useEffect(() => (writing ? keep(call.key) : undefined), [writing, keep, call.key]);
  const number = callerNumber(say, call.callbackNumber);
  const markHandled = (): Promise<boolean> => send({ type: 'mark-handled', call: call.key, note });
  return (
    <>
      <SingleClick
        aria-label={say('list.markHandled.named', { number })}
        {...(onScreen && keyed('markHandled'))}
        act={markHandled}
      >
        {say('list.markHandled')}
      </SingleClick>
      {(onScreen || writing) && (
        <input
          ref={reveal}
          aria-label={say('list.handledNote', { number })}
          placeholder={say('list.handledNote.hint')}
          autoComplete="off"
          maxLength={MAX_NOTE_LENGTH}
          value={note}
          onChange={({ target }) => setNote(target.value)}
          onFocus={() => setTyping(true)}
          onBlur={() => setTyping(false)}
          onKeyDown={({ key, nativeEvent }) => key === 'Enter' && !nativeEvent.isComposing && markHandled()}
        />
      )}
    </>
  );
}

/** Oldest first: that caller has waited longest, and a new row never moves one under the pointer. */
export function MissedCalls(): ReactNode {
  const say = useSay();
  const missed = useView((view) => view.missed);
  const { rows, keep, moved } = useMissedRows();
  return (
    <section
      className="panel list"
      aria-label={say('list.missed')}
      data-waiting={missed.length > 0}
      data-moved={moved}
      tabIndex={-1}
      {...keyed('missedCalls')}
    >
      <header>
        <h2 className="label">{say('list.missed')}</h2>
        {missed.length > 0 && <Badge tone="caution">{missed.length}</Badge>}
      </header>
      <KeepRow value={keep}>
        <CallList calls={rows} empty={say('list.missed.none')} Summary={Waited} Action={MarkHandled} />
      </KeepRow>
    </section>
  );
}
