import { type ReactNode, useEffect, useState } from 'react';
import { type Call, isLive } from '../../shared/calls/call.ts';
import { type RebidAvailability, rebidAvailability } from '../../shared/calls/rebid.ts';
import { anyLinkTakes } from '../../shared/calls/source.ts';
import { SECOND } from '../../shared/time.ts';
import { type Sender, useScreen, useSender, useSilent, useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { type Say, useSay } from '../text/catalogue.ts';

/** A press of its key gives End call no focus to lose, so time disarms it too. */
const ARMED_FOR = 5 * SECOND;

export function rebidCaption(say: Say, availability: RebidAvailability, seconds: number): string {
  switch (availability.kind) {
    case 'blocked':
      return say(`refusal.${availability.why}`);
    case 'counting':
      return seconds > 0 ? say('rebid.counting', { seconds }) : say('rebid.due');
    case 'ready':
      return say(availability.suggested ? `rebid.suggested.${availability.suggested}` : 'rebid.ready');
  }
}

function RebidButton({ call, send }: { readonly call?: Call } & Pick<Sender, 'send'>): ReactNode {
  const say = useSay();
  const silent = useSilent();
  const board = useView((view) => view);
  const availability = rebidAvailability(board, call);
  const seconds = useScreen(({ now }) =>
    availability.kind === 'counting' ? Math.ceil((availability.until - now.tick) / SECOND) : 0,
  );
  const ready = availability.kind === 'ready' && !silent;
  return (
    <SingleClick
      className={ready && availability.suggested ? 'rebid primary suggested' : 'rebid primary'}
      disabled={!ready}
      {...keyed('rebid')}
      act={() => call && send({ type: 'rebid', call: call.key })}
    >
      <strong>{say('rebid.button')}</strong>{' '}
      <span>{silent ? say('rebid.silent') : rebidCaption(say, availability, seconds)}</span>
    </SingleClick>
  );
}

/** Only where some ALI takes a Refresh query, so that no other site has a button that never works. */
function RefreshButton({ call, send }: { readonly call?: Call } & Pick<Sender, 'send'>): ReactNode {
  const say = useSay();
  const silent = useSilent();
  const board = useView((view) => view);
  if (!anyLinkTakes(board, 'refresh')) return null;
  return (
    <SingleClick
      className="refresh"
      disabled={silent || rebidAvailability(board, call, 'refresh').kind !== 'ready'}
      title={say('refresh.detail')}
      {...keyed('refresh')}
      act={() => call && send({ type: 'rebid', call: call.key, refresh: true })}
    >
      {say('refresh.button')}
    </SingleClick>
  );
}

/** It takes two presses, because nothing reopens an ended call and an ended call cannot be rebid. */
function EndButton({ call, send }: { readonly call?: Call } & Pick<Sender, 'send'>): ReactNode {
  const say = useSay();
  const [armed, setArmed] = useState(false);
  const live = call && isLive(call);
  useEffect(() => {
    const timer = armed ? setTimeout(() => setArmed(false), ARMED_FOR) : undefined;
    return (): void => clearTimeout(timer);
  }, [armed]);
  return (
    <SingleClick
      className={armed && live ? 'armed' : undefined}
      disabled={!live}
      {...keyed('end')}
      act={() => (armed && call ? send({ type: 'end', call: call.key }) : setArmed(true))}
      onBlur={() => setArmed(false)}
    >
      {say(armed && live ? 'action.end.confirm' : 'action.end')}
    </SingleClick>
  );
}

export function CallActions({ call }: { readonly call?: Call }): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  return (
    <div className="call-actions">
      <RebidButton call={call} send={send} />
      <RefreshButton call={call} send={send} />
      {call && isLive(call) && (!call.held || (call.unclaimed && !call.taken)) ? (
        <SingleClick
          className="primary"
          {...keyed('take')}
          act={() => send({ type: 'take', call: call.key })}
        >
          {say('action.take')}
        </SingleClick>
      ) : (
        <EndButton call={call} send={send} />
      )}
      <Refused refusal={refusal} />
    </div>
  );
}
