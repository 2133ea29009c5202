import { memo, type ReactNode, useMemo, useRef, useState } from 'react';
import { streetLine } from '../../shared/ali/address.ts';
import { whyNoCallback } from '../../shared/ali/telephone.ts';
import { awaitsRecord, type Call, isLive } from '../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../shared/calls/present.ts';
import type { Shape } from '../../shared/geo/shape.ts';
import { type Sender, useSender, useView } from '../bridge/hooks.ts';
import { Simulated } from '../call/Simulated.tsx';
import { Badge, Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { type Coordinates, useCoordinates } from '../text/coordinates.ts';
import { callerNumber } from '../text/meanings.ts';
import { moveAmongRows } from './arrow-keys.ts';
import { useOutOfView } from './use-out-of-view.ts';
import './lists.css';

/** Rows drawn at a time, so that a surge of calls cannot slow the one on screen. */
const PAGE = 25;

export interface ActionProps extends Pick<Sender, 'send'> {
  readonly call: Call;
  readonly onScreen: boolean;
}

export interface RowParts {
  /** Beside the number. */
  readonly Summary: (props: { readonly call: Call }) => ReactNode;
  /** Beside the row. */
  readonly Action?: (props: ActionProps) => ReactNode;
}

function whereInBrief(
  say: Say,
  { call, current, site }: CallPicture,
  write: (shape: Shape) => Coordinates,
): string {
  if (awaitsRecord(call)) return say(isLive(call) ? 'where.waiting' : 'where.noRecord');
  const shape = current?.fix.shape;
  if (shape?.kind === 'unplottable' && site?.kind !== 'civic') return say('list.invalidFix');
  if (shape && shape.kind !== 'unplottable') return write(shape).named;
  if (!site) return say('where.none');
  const address = streetLine(site.address) || say('where.noStreet');
  if (site.kind === 'tower') return say('list.tower', { address });
  return site.address.suspect ? say('list.suspect', { address }) : address;
}

const Row = memo(function Row({ call, onScreen, send, Summary, Action }: RowParts & ActionProps): ReactNode {
  const say = useSay();
  const write = useCoordinates();
  const picture = useMemo((): CallPicture => presentCall(call), [call]);
  return (
    <li>
      <SingleClick
        className="call-row"
        aria-current={onScreen}
        act={() => send({ type: 'open', call: call.key })}
      >
        <strong>{callerNumber(say, call.callbackNumber)}</strong>{' '}
        <Simulated when={picture.record.simulated} /> <Summary call={call} />
        <span className="brief muted">{whereInBrief(say, picture, write)}</span>
        {call.missed && whyNoCallback(picture.record) && (
          <Badge tone="danger">{say('caller.noCallback')}</Badge>
        )}
      </SingleClick>
      {Action && <Action call={call} onScreen={onScreen} send={send} />}
    </li>
  );
});

type Props = RowParts & { readonly calls: readonly Call[]; readonly empty: string };

/** One click on a row puts its call on screen. */
export function CallList({ calls, empty, ...parts }: Props): ReactNode {
  const say = useSay();
  const onScreen = useView((view) => view.onScreen);
  const { send, refusal } = useSender();
  const [limit, setLimit] = useState(PAGE);
  const list = useRef<HTMLUListElement>(null);
  const undrawn = Math.max(0, calls.length - limit);
  const scrolledAway = useOutOfView(list);
  return (
    <div className="call-list">
      <Refused refusal={refusal} />
      {calls.length === 0 && <p className="muted small">{empty}</p>}
      <ul ref={list} onKeyDown={moveAmongRows}>
        {calls.slice(0, limit).map((call) => (
          <Row key={call.key} call={call} onScreen={call.key === onScreen} send={send} {...parts} />
        ))}
      </ul>
      {scrolledAway > 0 && (
        <p className="out-of-view">{say('list.outOfView', { number: scrolledAway + undrawn })}</p>
      )}
      {undrawn > 0 && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          {say('list.more', { number: undrawn })}
        </button>
      )}
    </div>
  );
}
