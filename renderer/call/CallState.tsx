import type { ReactNode } from 'react';
import type { Call } from '../../shared/calls/call.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { Badge } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

/** Live, ended or missed, and at which position when it is not this one. */
export function CallState({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  const live = useReplaying() ? 'replay.wasLive' : 'state.live';
  if (call.missed?.handled) return <Badge tone="quiet">{say('state.handled')}</Badge>;
  if (call.missed) return <Badge tone="caution">{say('state.missed')}</Badge>;
  const { ended, held, position, unclaimed } = call;
  return (
    <>
      <Badge tone={ended ? 'quiet' : 'good'}>{say(ended ? 'state.ended' : live)}</Badge>
      {unclaimed && !call.taken && <Badge tone="caution">{say(`state.${unclaimed.kind}`)}</Badge>}
      {!held && position && <Badge tone="note">{say('state.position', { position })}</Badge>}
    </>
  );
}
