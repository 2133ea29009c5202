import { lazy, memo, type ReactNode, Suspense, useMemo, useState } from 'react';
import { findCall } from '../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../shared/calls/present.ts';
import { useView } from '../bridge/hooks.ts';
import { CallActions } from '../call/CallActions.tsx';
import { Caller } from '../call/Caller.tsx';
import { LocationUpdate } from '../call/LocationUpdate.tsx';
import { MissedCalls } from '../lists/MissedCalls.tsx';
import { OwnCalls } from '../lists/PositionCalls.tsx';
import { CallMap } from '../map/CallMap.tsx';
import { useReviewPlace } from '../review/use-review-place.ts';
import { Alerts } from '../status/Alerts.tsx';
import { StatusBar } from '../status/StatusBar.tsx';
import { TrainingBanner } from '../status/TrainingBanner.tsx';
import { Contained } from './Contained.tsx';
import { Tools } from './Tools.tsx';

const Review = lazy(async () => ({ default: (await import('../review/Review.tsx')).Review }));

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
  const review = useReviewPlace();
  const supervisor = useView((view) => view.supervisor);
  const reviewing = review.place === 'open';
  const signingIn = review.place === 'signing-in';
  const reviewAsked = reviewing || signingIn;
  function togglePreferences(): void {
    setPreferencesOpen(reviewAsked || !preferencesOpen);
    review.leave();
  }
  return (
    <div className="console">
      {training && <TrainingBanner />}
      <Contained retryOn={onScreen}>
        <StatusBar
          preferencesOpen={preferencesOpen && !reviewAsked}
          togglePreferences={togglePreferences}
          reviewOpen={reviewing}
          toggleReview={reviewAsked ? review.leave : review.open}
        />
      </Contained>
      {/* Each is hidden and not removed, so that it keeps its place and its half-typed text. */}
      <main hidden={reviewing}>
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
            <Tools
              signingIn={signingIn}
              closeSignIn={review.leave}
              preferencesOpen={preferencesOpen}
              closePreferences={() => setPreferencesOpen(false)}
            />
          </Contained>
        </div>
      </main>
      {supervisor && review.place !== 'unopened' && (
        <main className="review" hidden={!reviewing}>
          <Contained retryOn={reviewing}>
            <Suspense>
              <Review key={supervisor} open={reviewing} />
            </Suspense>
          </Contained>
        </main>
      )}
    </div>
  );
});
