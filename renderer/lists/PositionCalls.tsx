import type { ReactNode } from 'react';
import { type Call, isLive } from '../../shared/calls/call.ts';
import { useView } from '../bridge/hooks.ts';
import { CallState } from '../call/CallState.tsx';
import { keyed } from '../keys/keymap.ts';
import { Badge } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { timeOfDay } from '../text/quantities.ts';
import { type ActionProps, CallList } from './CallList.tsx';

/** Live calls first, so that a silent one is not buried under those that have ended. Then newest first. */
function useCalls(held: boolean): Call[] {
  return useView((view) => view.calls)
    .filter((call) => call.held === held && !call.missed)
    .reverse()
    .sort((a, b) => Number(isLive(b)) - Number(isLive(a)));
}

function OwnSummary({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  return (
    <>
      <CallState call={call} />
      {call.preview && <Badge tone="note">{say('map.preview')}</Badge>}
      <time className="muted">{timeOfDay(say, call.opened.at)}</time>
    </>
  );
}

export function OwnCalls(): ReactNode {
  const say = useSay();
  const calls = useCalls(true);
  const live = calls.filter(isLive).length;
  return (
    <section className="panel list" aria-label={say('list.own')} tabIndex={-1} {...keyed('ownCalls')}>
      <header>
        <h2 className="label">{say('list.own')}</h2>
        {live > 1 && <Badge tone="good">{live}</Badge>}
      </header>
      <CallList calls={calls} empty={say('list.own.none')} Summary={OwnSummary} />
    </section>
  );
}

function TakeButton({ call, send }: ActionProps): ReactNode {
  const say = useSay();
  if (!isLive(call)) return null;
  return (
    <SingleClick
      aria-label={say('action.take.named', { number: callerNumber(say, call.callbackNumber) })}
      act={() => send({ type: 'take', call: call.key })}
    >
      {say('action.take')}
    </SingleClick>
  );
}

export function OtherCalls(): ReactNode {
  const say = useSay();
  return (
    <section className="tool other-calls" aria-label={say('list.others')}>
      <CallList
        calls={useCalls(false)}
        empty={say('list.others.none')}
        Summary={CallState}
        Action={TakeButton}
      />
    </section>
  );
}
