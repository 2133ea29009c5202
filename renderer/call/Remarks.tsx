import type { ReactNode } from 'react';
import { isLive } from '../../shared/calls/call.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import { Flag } from '../layout/Flag.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { errorAsReceived, flawWords, isPlain, statusWords } from '../text/meanings.ts';
import { coordinatesOf, duration, line } from '../text/quantities.ts';

type Remark = string | false | undefined;

function failureWords(say: Say, { current, failure, site }: CallPicture): Remark {
  // With no location to qualify, the failure is the headline.
  if (!failure || ('error' in failure && !current && site?.kind !== 'civic')) return undefined;
  const detail =
    'error' in failure
      ? errorAsReceived(say, failure.error)
      : line(say('where.unplottable'), coordinatesOf(failure.fix.shape));
  return `${say(current || site?.kind === 'civic' ? 'remark.failure' : 'where.error')} ${detail}`;
}

function cautions(say: Say, picture: CallPicture): Remark[] {
  const { call, record, flaws, site, current, failure } = picture;
  return [
    call.stale && isLive(call) && say('remark.stale'),
    failureWords(say, picture),
    (site ?? current ?? failure) && !isPlain(record.status) && statusWords(say, record.status),
    ...flaws.map((flaw) => flawWords(say, flaw)),
  ];
}

function notes(say: Say, { call, record: { transfer } }: CallPicture): Remark[] {
  const { missed, ended, held, position } = call;
  const waited = missed?.waitedSeconds;
  const conference = transfer?.conferenceSeconds;
  return [
    isLive(call) && !held && position && say('remark.notHeld', { position }),
    missed &&
      line(
        say('remark.missed'),
        waited !== undefined && say('remark.waited', { duration: duration(say, waited) }),
        missed.handled?.note,
      ),
    transfer &&
      [
        transfer.from ? say('remark.transfer', { name: transfer.from }) : say('remark.transfer.unnamed'),
        conference === undefined ? '' : say('remark.conference', { duration: duration(say, conference) }),
      ].join(' '),
    ended && ended.by !== 'network' && say(`remark.ended.${ended.by}`),
  ];
}

/** Whatever else the call-taker should know. It comes last, so that its length moves nothing. */
export function Remarks({ picture }: { readonly picture: CallPicture }): ReactNode {
  const say = useSay();
  const flags = (tone: 'caution' | 'note', remarks: Remark[]): ReactNode =>
    [...new Set(remarks)].map(
      (remark) =>
        remark && (
          <Flag key={remark} tone={tone}>
            {remark}
          </Flag>
        ),
    );
  return (
    <div className="remarks">
      {flags('caution', cautions(say, picture))}
      {flags('note', notes(say, picture))}
    </div>
  );
}
