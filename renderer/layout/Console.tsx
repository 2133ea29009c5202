import { memo, type ReactNode, useMemo, useState } from 'react';
import { findCall } from '../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../shared/calls/present.ts';
import { useView } from '../bridge/hooks.ts';
import { CallActions } from '../call/CallActions.tsx';
import { Caller } from '../call/Caller.tsx';
import { LocationUpdate } from '../call/LocationUpdate.tsx';
import { MissedCalls } from '../lists/MissedCalls.tsx';
import { OwnCalls } from '../lists/PositionCalls.tsx';
import { CallMap } from '../map/CallMap.tsx';
import { Alerts } from '../status/Alerts.tsx';
import { StatusBar } from '../status/StatusBar.tsx';
import { TrainingBanner } from '../status/TrainingBanner.tsx';
import { Contained } from './Contained.tsx';
import { Tools } from './Tools.tsx';

/** Each panel is drawn from one picture and keyed by its call, so that nothing of the last call lingers. */
function CallOnScreen(): ReactNode {
  const call = useView((view) => findCall(view, view.onScreen));
  const picture = useMemo((): CallPicture | undefined => call && presentCall(call), [call]);
  return (
    <>
      <Contained retryOn={call}>
        <Caller key={call?.key} picture={picture} />
      </Contained>
      <div className="column">
        <Contained retryOn={call}>
          <Alerts />
        </Contained>
        <Contained retryOn={call} message="map.failed">
          <CallMap picture={picture} />
        </Contained>
        <Contained retryOn={call}>
          <CallActions key={call?.key} call={call} />
        </Contained>
        <Contained retryOn={call}>
          <LocationUpdate key={call?.key} picture={picture} />
        </Contained>
      </div>
    </>
  );
}

export const Console = memo(function Console(): ReactNode {
  const training = useView(({ mode }) => mode === 'training');
  const onScreen = useView((view) => view.onScreen);
  const [preferencesOpen, setPreferencesOpen] = useState(false);
  return (
    <div className="console">
      {training && <TrainingBanner />}
      <Contained retryOn={onScreen}>
        <StatusBar
          preferencesOpen={preferencesOpen}
          togglePreferences={() => setPreferencesOpen(!preferencesOpen)}
        />
      </Contained>
      <main>
        <Contained retryOn={onScreen}>
          <CallOnScreen />
        </Contained>
        <div className="column">
          <Contained>
            <OwnCalls />
          </Contained>
          <Contained>
            <MissedCalls />
          </Contained>
          <Contained retryOn={onScreen}>
            <Tools preferencesOpen={preferencesOpen} closePreferences={() => setPreferencesOpen(false)} />
          </Contained>
        </div>
      </main>
    </div>
  );
});
