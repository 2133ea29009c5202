import { type ReactNode, useEffect, useState } from 'react';
import { streetLine } from '../../shared/ali/address.ts';
import type { Call } from '../../shared/calls/call.ts';
import { isSimulated, presentCall } from '../../shared/calls/present.ts';
import { uncertaintyOf } from '../../shared/geo/shape.ts';
import { SECOND } from '../../shared/time.ts';
import { type Say, useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { line, uncertainty } from '../text/quantities.ts';
import type { Happening } from './happenings.ts';
import { useHappenings } from './use-happenings.ts';

/** Long enough to be spoken. After that, someone reading through the page would take it for the present. */
const KEPT_FOR = 15 * SECOND;

interface Announcement {
  /** A new element is spoken even when its words are the same as the last one's. */
  readonly turn: number;
  readonly urgent?: string;
  readonly polite?: string;
}

/** A tower's address is never spoken: heard alone, it would pass for the caller's. */
function whereAloud(say: Say, call: Call): string {
  const { current, site } = presentCall(call);
  const shape = current?.fix.shape;
  const located = current?.report.via === 'handover' ? 'announce.fix.handed' : 'announce.fix';
  if (shape && shape.kind !== 'unplottable')
    return say(located, { uncertainty: uncertainty(say, uncertaintyOf(shape)) });
  if (site?.kind !== 'civic' || !streetLine(site.address)) return say('announce.unlocated');
  const address = line(streetLine(site.address), site.address.postalCommunity ?? site.address.msagCommunity);
  return site.address.suspect ? say('announce.suspect', { address }) : address;
}

/** The status bar itself speaks for a silent station and for the loss of the last link. */
function wordsFor(say: Say, happening: Happening): string {
  if (happening.kind === 'silent') return '';
  if (happening.kind === 'link-lost') return happening.linksLeft > 0 ? say('announce.linkLost') : '';
  const { kind, call } = happening;
  const number = line(callerNumber(say, call.callbackNumber), isSimulated(call) && say('state.simulated'));
  return kind === 'call' || kind === 'location'
    ? say(`announce.${kind}`, { number, where: whereAloud(say, call) })
    : say(`announce.${kind}`, { number });
}

/** Tells a screen reader. The words are fixed when the thing happens, so no clock or change of language repeats them. */
export function Announcer(): ReactNode {
  const say = useSay();
  const [{ turn, urgent, polite }, setAnnouncement] = useState<Announcement>({ turn: 0 });
  useHappenings((happenings) => {
    const words = (ofCalls: boolean): string =>
      happenings
        .filter(({ kind }) => (kind === 'call') === ofCalls)
        .map((happening) => wordsFor(say, happening))
        .join(' ');
    setAnnouncement((last) => ({ turn: last.turn + 1, urgent: words(true), polite: words(false) }));
  });
  useEffect(() => {
    const timer = setTimeout(() => setAnnouncement({ turn }), KEPT_FOR);
    return (): void => clearTimeout(timer);
  }, [turn]);
  return (
    <div className="announcer unseen">
      <div aria-live="assertive">{urgent && <p key={turn}>{urgent}</p>}</div>
      <div aria-live="polite">{polite && <p key={turn}>{polite}</p>}</div>
    </div>
  );
}
