import type { ReactNode } from 'react';
import { PAGE_SIZE, type SearchPage } from '../../../shared/review/query.ts';
import { type CallKind, type CallSummary, summaryId } from '../../../shared/review/summary.ts';
import { Simulated } from '../../call/Simulated.tsx';
import { Badge, type Tone } from '../../layout/Flag.tsx';
import { moveAmongRows } from '../../lists/arrow-keys.ts';
import { useSay } from '../../text/catalogue.ts';
import { useCoordinates } from '../../text/coordinates.ts';
import { callerNumber } from '../../text/meanings.ts';
import { dateAndTime, line, uncertainty } from '../../text/quantities.ts';

const TONES: Partial<Record<CallKind, Tone>> = {
  missed: 'caution',
  error: 'caution',
  rebid: 'note',
  'reverse-ali': 'note',
};

type Open = (summary: CallSummary) => void;

function Row({ summary, open }: { readonly summary: CallSummary; readonly open: Open }): ReactNode {
  const say = useSay();
  const write = useCoordinates();
  const { at, number, name, address, towerAddress, fix, kinds, positions, refs } = summary;
  return (
    <tr>
      <td>{dateAndTime(say, new Date(at).toJSON())}</td>
      <th scope="row">
        <button type="button" onClick={() => open(summary)}>
          {callerNumber(say, number)}
        </button>
      </th>
      <td className="find-where">
        {fix ? line(write(fix).named, uncertainty(say, fix.uncertainty)) : address}
        <p className="muted small">
          {line(name, towerAddress && say('find.tower', { address: towerAddress }))}
        </p>
      </td>
      <td className="find-kinds">
        <Simulated when={summary.simulated} />
        {kinds.map((kind) => (
          <Badge key={kind} tone={TONES[kind] ?? 'quiet'}>
            {say(`find.kind.${kind}`)}
          </Badge>
        ))}
      </td>
      <td>
        {positions.join(', ')}
        {refs.length > 1 && (
          <p className="muted small">{say('find.workstations', { number: refs.length })}</p>
        )}
      </td>
    </tr>
  );
}

export function Results({ page, open }: { readonly page: SearchPage; readonly open: Open }): ReactNode {
  const say = useSay();
  return (
    <table>
      <thead>
        <tr className="label">
          <th scope="col">{say('find.column.time')}</th>
          <th scope="col">{say('find.column.number')}</th>
          <th scope="col">{say('find.column.where')}</th>
          <th scope="col">{say('find.column.kind')}</th>
          <th scope="col">{say('find.position')}</th>
        </tr>
      </thead>
      <tbody onKeyDown={moveAmongRows}>
        {page.summaries.map((summary) => (
          <Row key={summaryId(summary)} summary={summary} open={open} />
        ))}
      </tbody>
    </table>
  );
}

interface PagerProps {
  readonly total: number;
  readonly offset: number;
  readonly turnTo: (offset: number) => void;
}

export function Pager({ total, offset, turnTo }: PagerProps): ReactNode {
  const say = useSay();
  const end = Math.min(total, offset + PAGE_SIZE);
  const written = (count: number): string => count.toLocaleString(say.locale);
  const range = { first: written(offset + 1), last: written(end), total: written(total) };
  return (
    <>
      <p role="status">{total === 0 ? say('find.none') : say('find.range', range)}</p>
      <button type="button" disabled={offset === 0} onClick={() => turnTo(offset - PAGE_SIZE)}>
        {say('find.newer')}
      </button>
      <button type="button" disabled={end === total} onClick={() => turnTo(end)}>
        {say('find.older')}
      </button>
    </>
  );
}
