import type { ReactNode } from 'react';
import { tellingLinks } from '../../../shared/calls/call.ts';
import { type Heard, isHeard, standingOf, type Workstation } from '../../../shared/centre/room.ts';
import { isFarBehind } from '../../../shared/centre/status.ts';
import type { Alarm } from '../../../shared/journal/entry.ts';
import { SECOND } from '../../../shared/time.ts';
import { Badge, type Tone } from '../../layout/Flag.tsx';
import { positionName } from '../../map/RoomMarks.tsx';
import { useSay } from '../../text/catalogue.ts';
import { duration } from '../../text/quantities.ts';
import { RoomCall } from './RoomCall.tsx';

const ALARM_TONES: Readonly<Record<Alarm['kind'], Tone>> = {
  'journal-failing': 'danger',
  'journal-damaged': 'caution',
  'retention-failing': 'caution',
  'settings-unusable': 'caution',
  'disk-low': 'caution',
  'cannot-listen': 'caution',
  'certificate-unusable': 'caution',
  'link-failing': 'caution',
  'sent-invalid': 'caution',
};

function isKnownAlarm(kind: string): kind is Alarm['kind'] {
  return Object.hasOwn(ALARM_TONES, kind);
}

function LinksAndAlarms({
  links,
  alarms,
  behind = 0,
}: Pick<Heard, 'links' | 'alarms' | 'behind'>): ReactNode {
  const say = useSay();
  const alis = tellingLinks(links);
  const up = alis.filter(({ state }) => state === 'up').length;
  const words = say('room.links', { up, expected: alis.length });
  return (
    <>
      {up === 0 && <Badge tone="danger">{say('room.noLink')}</Badge>}
      {up > 0 && (up < alis.length ? <Badge tone="caution">{words}</Badge> : words)}
      {[...new Set(alarms)].map((kind) => (
        <Badge key={kind} tone={isKnownAlarm(kind) ? ALARM_TONES[kind] : 'caution'}>
          {isKnownAlarm(kind) ? say(`room.alarm.${kind}`) : say('room.alarm.other', { kind })}
        </Badge>
      ))}
      {isFarBehind(behind) && (
        <Badge tone="caution">{say('room.behind', { number: behind.toLocaleString(say.locale) })}</Badge>
      )}
    </>
  );
}

/** What a workstation last said of its links is left out once it has stopped speaking. */
function State({ workstation }: { readonly workstation: Workstation }): ReactNode {
  const say = useSay();
  if (!isHeard(workstation)) return <Badge tone="quiet">{say(`room.${workstation.presence}`)}</Badge>;
  const { presence, quiet, links, alarms, behind } = workstation;
  if (presence === 'live') return <LinksAndAlarms links={links} alarms={alarms} behind={behind} />;
  return (
    <Badge tone={standingOf(workstation) === 'danger' ? 'danger' : 'quiet'}>
      {say(`room.${presence}`, { duration: duration(say, quiet / SECOND) })}
    </Badge>
  );
}

interface Props {
  readonly workstation: Workstation;
  readonly usualRelease: string;
  /** The map is on its call. */
  readonly chosen: boolean;
  readonly toggle: () => void;
}

export function WorkstationRow({ workstation, usualRelease, chosen, toggle }: Props): ReactNode {
  const say = useSay();
  const { position, member, release } = workstation;
  const heard = isHeard(workstation) ? workstation : undefined;
  const live = heard?.presence === 'live';
  return (
    <tr data-standing={standingOf(workstation)}>
      <th scope="row">
        <strong>{positionName(say, position)}</strong> <span className="muted">{member}</span>
      </th>
      <td>
        {heard?.call ? (
          <RoomCall workstation={heard} call={heard.call} chosen={chosen} toggle={toggle} />
        ) : (
          <span className="muted">{say(live ? 'caller.none' : 'caller.absent')}</span>
        )}
      </td>
      <td>
        <div className="room-state">
          <State workstation={workstation} />
        </div>
      </td>
      <td>
        <span className="muted">{release}</span>{' '}
        {release !== usualRelease && <Badge tone="note">{say('room.differs')}</Badge>}
      </td>
    </tr>
  );
}
