import type { ReactNode } from 'react';
import type { Call } from '../../shared/calls/call.ts';
import { type Sender, useSecondsSince, useView } from '../bridge/hooks.ts';
import { Badge } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { duration, line } from '../text/quantities.ts';
import { CallList } from './CallList.tsx';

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

function HandledButton({ call, send }: { readonly call: Call } & Pick<Sender, 'send'>): ReactNode {
  const say = useSay();
  return (
    <SingleClick
      aria-label={say('list.markHandled.named', { number: callerNumber(say, call.callbackNumber) })}
      act={() => send({ type: 'mark-handled', call: call.key, note: '' })}
    >
      {say('list.markHandled')}
    </SingleClick>
  );
}

/** Oldest first: that caller has waited longest, and a new row never moves one under the pointer. */
export function MissedCalls(): ReactNode {
  const say = useSay();
  const missed = useView((view) => view.missed);
  return (
    <section className="panel list" aria-label={say('list.missed')} data-waiting={missed.length > 0}>
      <header>
        <h2 className="label">{say('list.missed')}</h2>
        {missed.length > 0 && <Badge tone="caution">{missed.length}</Badge>}
      </header>
      <CallList calls={missed} empty={say('list.missed.none')} Summary={Waited} Action={HandledButton} />
    </section>
  );
}
