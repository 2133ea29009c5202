import type { ReactNode } from 'react';
import { communities, streetLine } from '../../../shared/ali/address.ts';
import type { AnnouncedCall } from '../../../shared/centre/announcement.ts';
import { type Heard, tickAt } from '../../../shared/centre/room.ts';
import { isWide, uncertaintyOf } from '../../../shared/geo/shape.ts';
import { SECOND } from '../../../shared/time.ts';
import { Simulated } from '../../call/Simulated.tsx';
import { Badge } from '../../layout/Flag.tsx';
import { type Say, useSay } from '../../text/catalogue.ts';
import { useCoordinates } from '../../text/coordinates.ts';
import { callerNumber } from '../../text/meanings.ts';
import { duration, line, uncertainty } from '../../text/quantities.ts';

const UNLOCATED = { waiting: 'where.waiting', invalid: 'list.invalidFix', none: 'where.none' } as const;

function since(say: Say, tick: number, now: number): string {
  return duration(say, Math.max(0, now - tick) / SECOND);
}

function Where({ where, now }: Pick<AnnouncedCall, 'where'> & { readonly now: number }): ReactNode {
  const say = useSay();
  const write = useCoordinates();
  if (where.kind === 'fix')
    return (
      <>
        {write(where.shape).named}
        <br />
        {line(
          uncertainty(say, uncertaintyOf(where.shape)),
          say('list.ago', { duration: since(say, where.taken, now) }),
        )}{' '}
        {isWide(where.shape) && <Badge tone="caution">{say('where.wide')}</Badge>}
      </>
    );
  if (!('address' in where)) return say(UNLOCATED[where.kind]);
  const address = [streetLine(where.address) || say('where.noStreet'), ...communities(where.address)].join(
    ', ',
  );
  const warning = where.kind === 'tower' ? 'room.tower' : where.address.suspect && 'room.suspect';
  return (
    <>
      {warning && <Badge tone="caution">{say(warning)}</Badge>}{' '}
      <span className="room-address">{address}</span>
    </>
  );
}

function rebidWords(say: Say, { rebid }: AnnouncedCall, now: number): string | undefined {
  if (rebid?.kind !== 'counting') return rebid && say(`room.rebid.${rebid.kind}`);
  return say('room.rebid.counting', { seconds: Math.max(0, Math.ceil((rebid.until - now) / SECOND)) });
}

interface Props {
  readonly workstation: Heard;
  readonly call: AnnouncedCall;
  readonly chosen: boolean;
  readonly toggle: () => void;
}

/** The call of a workstation that has stopped speaking may have moved or ended, so it has no length and no rebid. */
export function RoomCall({ workstation, call, chosen, toggle }: Props): ReactNode {
  const say = useSay();
  const now = tickAt(workstation);
  const stale = workstation.presence !== 'live';
  const more = call.others > 0 && say('room.moreCalls', { number: call.others });
  return (
    <button type="button" className="room-call" data-stale={stale} aria-pressed={chosen} onClick={toggle}>
      <strong>{callerNumber(say, call.number)}</strong> <Simulated when={call.simulated} />{' '}
      {stale && <Badge tone="danger">{say('state.notUpdating')}</Badge>}
      {!stale && call.possiblyStale && <Badge tone="caution">{say('state.possiblyStale')}</Badge>}{' '}
      <span className="muted">
        {stale ? more : line(since(say, call.opened, now), rebidWords(say, call, now), more)}
      </span>
      <span className="room-where">
        <Where where={call.where} now={now} />
      </span>
    </button>
  );
}
