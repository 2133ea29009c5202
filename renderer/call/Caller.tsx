import { type ReactNode, useState } from 'react';
import { whyNoCallback } from '../../shared/ali/telephone.ts';
import { awaitsRecord, isLive } from '../../shared/calls/call.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import { useSilent } from '../bridge/hooks.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { ReportDiscrepancy } from '../discrepancy/ReportDiscrepancy.tsx';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { timeOfDay } from '../text/quantities.ts';
import { AllFields } from './AllFields.tsx';
import { CallerTools, type Detail } from './CallerTools.tsx';
import { CallState } from './CallState.tsx';
import { NearbyDetail } from './Estimates.tsx';
import { useFindings } from './findings.ts';
import { Remarks } from './Remarks.tsx';
import { SimulatedWarning } from './Simulated.tsx';
import { Where } from './Where.tsx';
import { Agencies, Who } from './Who.tsx';
import './call.css';

function Callback({ picture: { call, record } }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  // The record may yet bring the number that the phone system left out.
  const why = awaitsRecord(call) && !record.callbackNumber ? undefined : whyNoCallback(record);
  return (
    <div className="callback">
      <div>
        <h3 className="label">{say('caller.callback')}</h3>
        <p className={why ? 'number muted' : 'number'}>{callerNumber(say, record.callbackNumber)}</p>
      </div>
      {why && (
        <Flag tone="danger">
          <strong>{say('caller.noCallback')}</strong>
          <br />
          {say(`noCallback.${why}`)}
        </Flag>
      )}
    </div>
  );
}

function CallRecord({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const silent = useSilent();
  const [detail, setDetail] = useState<Detail>();
  const findings = useFindings(picture);
  const { call, record } = picture;
  return (
    <>
      <header>
        <CallState call={call} />
        <h2>{say(`service.${record.service}`)}</h2>
        <time className="muted">{timeOfDay(say, call.opened.at)}</time>
        {silent && <Badge tone="danger">{say('state.notUpdating')}</Badge>}
        {!silent && call.stale && isLive(call) && <Badge tone="caution">{say('state.possiblyStale')}</Badge>}
        <ReportDiscrepancy call={call} />
      </header>
      {record.simulated && <SimulatedWarning />}
      <Where picture={picture} findings={findings} />
      <Callback picture={picture} />
      {detail === 'allFields' && <AllFields picture={picture} />}
      {detail === 'nearbyAddresses' && <NearbyDetail picture={picture} findings={findings} />}
      {!detail && (
        <>
          <Who record={record} />
          <Agencies agencies={record.agencies} zones={findings.surroundings?.zones ?? []} />
          <Remarks picture={picture} />
        </>
      )}
      <CallerTools picture={picture} findings={findings} detail={detail} open={setDetail} />
    </>
  );
}

/** The call on screen and no other: where first, then the number, then who and which agencies. */
export function Caller({ picture }: { readonly picture?: CallPicture }): ReactNode {
  const say = useSay();
  const silent = useSilent();
  const replaying = useReplaying();
  return (
    <section
      className="panel caller"
      aria-label={say(replaying ? 'replay.caller' : 'caller.title')}
      data-silent={silent}
      data-over={picture && !isLive(picture.call)}
    >
      {picture ? (
        <CallRecord picture={picture} />
      ) : (
        <div className="idle">
          <h2 className="headline">{say('caller.none')}</h2>
          <p>{say('caller.none.detail')}</p>
        </div>
      )}
    </section>
  );
}
