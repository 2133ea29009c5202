/** What else there is to know about a call, beyond its fields. */

import { isHearsay, isLive } from '../../shared/calls/call.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import type { Say } from '../text/catalogue.ts';
import { errorAsReceived, flawWords, isPlain, statusWords } from '../text/meanings.ts';
import { duration, line } from '../text/quantities.ts';
import { handledWords } from './handled-words.ts';
import { unplottableWords } from './shape-words.ts';

export type Remark = string | false | undefined;

function failureWords(say: Say, { current, failure, site }: CallPicture): Remark {
  // With no location to qualify, the failure is the headline.
  if (!failure || ('error' in failure && !current && site?.kind !== 'civic')) return undefined;
  const detail =
    'error' in failure
      ? errorAsReceived(say, failure.error)
      : failure.fix.shape.kind === 'unplottable' && unplottableWords(say, failure.fix.shape);
  return (
    detail !== false &&
    `${say(current || site?.kind === 'civic' ? 'remark.failure' : 'where.error')} ${detail}`
  );
}

export function cautions(say: Say, picture: CallPicture): Remark[] {
  const { call, record, flaws, site, current, failure } = picture;
  return [
    call.unclaimed && !call.taken && isLive(call) && say('remark.unassigned'),
    call.stale && isLive(call) && say(isHearsay(call) ? 'remark.stale.hearsay' : 'remark.stale'),
    failureWords(say, picture),
    (site ?? current ?? failure) && !isPlain(record.status) && statusWords(say, record.status),
    ...flaws.map((flaw) => flawWords(say, flaw)),
  ];
}

export function notes(say: Say, { call, record: { transfer } }: CallPicture): Remark[] {
  const { missed, ended, held, position } = call;
  const waited = missed?.waitedSeconds;
  const conference = transfer?.conferenceSeconds;
  return [
    isLive(call) && !held && position && say('remark.notHeld', { position }),
    missed &&
      line(
        say('remark.missed'),
        waited !== undefined && say('remark.waited', { duration: duration(say, waited) }),
        handledWords(say, call),
      ),
    transfer &&
      [
        transfer.from ? say('remark.transfer', { name: transfer.from }) : say('remark.transfer.unnamed'),
        conference === undefined ? '' : say('remark.conference', { duration: duration(say, conference) }),
      ].join(' '),
    ended && ended.by !== 'network' && say(`remark.ended.${ended.by}`),
  ];
}
