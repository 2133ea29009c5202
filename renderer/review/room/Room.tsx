import { type ReactNode, useState } from 'react';
import { inOrder, isHeard, standingOf, usualRelease, type Workstation } from '../../../shared/centre/room.ts';
import { useSilent, useView } from '../../bridge/hooks.ts';
import { Contained } from '../../layout/Contained.tsx';
import { Badge, Flag, Refused } from '../../layout/Flag.tsx';
import { RoomMap } from '../../map/RoomMap.tsx';
import { centreWords } from '../../status/CentreState.tsx';
import { useSay } from '../../text/catalogue.ts';
import { useRoom } from './use-room.ts';
import { WorkstationRow } from './WorkstationRow.tsx';
import './room.css';

const COLUMNS = ['position', 'call', 'state', 'release'] as const;

interface Props {
  readonly workstations: readonly Workstation[];
}

function Totals({ workstations, usual }: Props & { readonly usual: string }): ReactNode {
  const say = useSay();
  const live = workstations.filter(isHeard).filter(({ presence }) => presence === 'live');
  const differing = live.filter(({ release }) => release !== usual).length;
  const standings = workstations.map(standingOf);
  const troubled = standings.filter((each) => each === 'danger' || each === 'caution').length;
  return (
    <p className="room-totals">
      <Badge tone="good">{say('room.live', { number: live.length })}</Badge>
      <Badge tone="note">{say('room.onCall', { number: live.filter(({ call }) => call).length })}</Badge>
      <Badge tone="quiet">{say('room.away', { number: workstations.length - live.length })}</Badge>
      {troubled > 0 && (
        <Badge tone={standings.includes('danger') ? 'danger' : 'caution'}>
          {say('room.troubled', { number: troubled })}
        </Badge>
      )}
      {differing > 0 && <Badge tone="note">{say('room.differing', { number: differing })}</Badge>}
    </p>
  );
}

function Workstations({ workstations }: Props): ReactNode {
  const say = useSay();
  const usual = usualRelease(
    workstations,
    useView(({ release }) => release),
  );
  const [chosen, choose] = useState<string>();
  return (
    <div className="room">
      <section className="panel room-list" aria-label={say('room.list')}>
        <Totals workstations={workstations} usual={usual} />
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: a list with no call has no button, and must still scroll. */}
        <div className="room-rows" tabIndex={0}>
          <table>
            <thead>
              <tr>
                {COLUMNS.map((column) => (
                  <th key={column} scope="col" className="label">
                    {say(`room.column.${column}`)}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {inOrder(workstations).map((each) => (
                <WorkstationRow
                  key={each.key}
                  workstation={each}
                  usualRelease={usual}
                  chosen={each.key === chosen}
                  toggle={() => choose(each.key === chosen ? undefined : each.key)}
                />
              ))}
            </tbody>
          </table>
        </div>
      </section>
      <Contained>
        <RoomMap workstations={workstations.filter(isHeard)} chosen={chosen} />
      </Contained>
    </div>
  );
}

/** Whenever this workstation cannot hear the room, it shows none of it, so that nothing old passes for live. */
export function Room(): ReactNode {
  const say = useSay();
  const reply = useRoom();
  const centre = useView((view) => view.centre);
  const training = useView(({ mode }) => mode === 'training');
  if (useSilent()) return <Flag tone="caution">{say('room.stationSilent')}</Flag>;
  if (centre.kind === 'alone')
    return (
      <Flag tone="quiet">
        <strong>{say('room.alone')}</strong> {centreWords(say, centre, training)}
      </Flag>
    );
  if (reply?.ok === false) return <Refused refusal={reply.refusal} />;
  return reply?.value.kind === 'room' && <Workstations workstations={reply.value.workstations} />;
}
