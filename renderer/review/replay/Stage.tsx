import { type ReactNode, useMemo } from 'react';
import type { Call } from '../../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../../shared/calls/present.ts';
import { isCall } from '../../../shared/review/history.ts';
import type { Still } from '../../../shared/review/timeline.ts';
import { SECOND } from '../../../shared/time.ts';
import { rebidCaption } from '../../call/CallActions.tsx';
import { Caller } from '../../call/Caller.tsx';
import { LocationUpdate } from '../../call/LocationUpdate.tsx';
import { Contained } from '../../layout/Contained.tsx';
import { Badge } from '../../layout/Flag.tsx';
import { CallMap } from '../../map/CallMap.tsx';
import { LookupResult } from '../../reverse/LookupResult.tsx';
import { useSay } from '../../text/catalogue.ts';
import { Frozen } from './Frozen.tsx';

const NO_OTHERS: readonly CallPicture[] = [];

function CallAsItStood({ call, still }: { readonly call: Call; readonly still: Still }): ReactNode {
  const say = useSay();
  const picture = useMemo((): CallPicture => presentCall(call), [call]);
  const { rebid, onScreen } = still.scene;
  const seconds = rebid?.kind === 'counting' ? Math.ceil((rebid.until - still.now.tick) / SECOND) : 0;
  return (
    <>
      <Caller picture={picture} />
      <div className="column">
        <Contained retryOn={call} message="map.failed">
          <CallMap picture={picture} others={NO_OTHERS} />
        </Contained>
        <p className="muted small">{say('replay.todaysMap')}</p>
        <p className="panel replay-rebid">
          <span>
            <strong>{say('rebid.button')}</strong> {rebid && rebidCaption(say, rebid, seconds)}
          </span>
          <Badge tone={onScreen ? 'good' : 'caution'}>
            {say(onScreen ? 'replay.onScreen' : 'replay.offScreen')}
          </Badge>
        </p>
        <LocationUpdate picture={picture} />
      </div>
    </>
  );
}

/** The live screen's own panels, as they stood on one workstation at one moment. */
export function Stage({ still }: { readonly still?: Still }): ReactNode {
  const say = useSay();
  if (!still) return <p className="panel replay-whole muted">{say('replay.notYet')}</p>;
  const { subject } = still.scene;
  return (
    <Frozen now={still.now}>
      {isCall(subject) ? (
        <CallAsItStood call={subject} still={still} />
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls.
        <section className="panel replay-whole" aria-label={say('replay.caller')} tabIndex={0}>
          <LookupResult lookup={subject} />
        </section>
      )}
    </Frozen>
  );
}
