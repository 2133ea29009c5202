import { memo, type ReactNode, useMemo, useState } from 'react';
import { streetLine } from '../../shared/ali/address.ts';
import { whyNoCallback } from '../../shared/ali/telephone.ts';
import type { Call } from '../../shared/calls/call.ts';
import { type CallPicture, presentCall } from '../../shared/calls/present.ts';
import { type Sender, useSender, useView } from '../bridge/hooks.ts';
import { Badge, Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { coordinatesOf } from '../text/quantities.ts';
import './lists.css';

/** Rows drawn at a time, so that a surge of calls cannot slow the one on screen. */
const PAGE = 25;

export interface RowParts {
  /** Beside the number. */
  readonly Summary: (props: { readonly call: Call }) => ReactNode;
  /** Beside the row. */
  readonly Action?: (props: { readonly call: Call } & Pick<Sender, 'send'>) => ReactNode;
}

function whereInBrief(say: Say, { current, site }: CallPicture): string {
  const shape = current?.fix.shape;
  if (shape?.kind === 'unplottable') return say('list.invalidFix');
  if (shape) return say('list.fix', { coordinates: coordinatesOf(shape) });
  if (!site) return say('where.none');
  const address = streetLine(site.address) || say('where.noStreet');
  if (site.kind === 'tower') return say('list.tower', { address });
  return site.address.suspect ? say('list.suspect', { address }) : address;
}

type RowProps = RowParts & Pick<Sender, 'send'> & { readonly call: Call; readonly onScreen: boolean };

const Row = memo(function Row({ call, onScreen, send, Summary, Action }: RowProps): ReactNode {
  const say = useSay();
  const picture = useMemo((): CallPicture => presentCall(call), [call]);
  return (
    <li>
      <SingleClick
        className="call-row"
        aria-current={onScreen}
        act={() => send({ type: 'open', call: call.key })}
      >
        <strong>{callerNumber(say, call.callbackNumber)}</strong> <Summary call={call} />
        <span className="brief muted">{whereInBrief(say, picture)}</span>
        {call.missed && whyNoCallback(picture.record) && (
          <Badge tone="danger">{say('caller.noCallback')}</Badge>
        )}
      </SingleClick>
      {Action && <Action call={call} send={send} />}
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
  return (
    <div className="call-list">
      <Refused refusal={refusal} />
      {calls.length === 0 && <p className="muted small">{empty}</p>}
      <ul>
        {calls.slice(0, limit).map((call) => (
          <Row key={call.key} call={call} onScreen={call.key === onScreen} send={send} {...parts} />
        ))}
      </ul>
      {calls.length > limit && (
        <button type="button" onClick={() => setLimit(limit + PAGE)}>
          {say('list.more', { number: calls.length - limit })}
        </button>
      )}
    </div>
  );
}
