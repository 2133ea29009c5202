import { type ReactNode, useState } from 'react';
import { MAX_NOTE_LENGTH } from '../../shared/bridge/vocabulary.ts';
import type { Call } from '../../shared/calls/call.ts';
import { useSecondsSince, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Badge } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { duration, line } from '../text/quantities.ts';
import { type ActionProps, CallList } from './CallList.tsx';

function Waited({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  const waited = call.missed?.waitedSeconds;
  const ago = useSecondsSince(call.opened);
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
      {(onScreen || typing || note !== '') && (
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
  return (
    <section
      className="panel list"
      aria-label={say('list.missed')}
      data-waiting={missed.length > 0}
      tabIndex={-1}
      {...keyed('missedCalls')}
    >
      <header>
        <h2 className="label">{say('list.missed')}</h2>
        {missed.length > 0 && <Badge tone="caution">{missed.length}</Badge>}
      </header>
      <CallList calls={missed} empty={say('list.missed.none')} Summary={Waited} Action={MarkHandled} />
    </section>
  );
}
