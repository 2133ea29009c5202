/** The cells of a row in each of the audit's lists. */
import { type ReactNode, useState } from 'react';
import type { ExportedDiscrepancy, ExportedLookup } from '../../../shared/export/audit.ts';
import type { ExportedHandling } from '../../../shared/export/handled.ts';
import { useSender, useStation, useView } from '../../bridge/hooks.ts';
import { discrepancySheet } from '../../discrepancy/discrepancy-sheet.ts';
import { Badge, Flag, Refused } from '../../layout/Flag.tsx';
import { SingleClick } from '../../layout/SingleClick.tsx';
import { type PrintOutcome, printSheet } from '../../print/print.tsx';
import { type Say, useSay } from '../../text/catalogue.ts';
import { callerNumber } from '../../text/meanings.ts';
import { dateAndTime, line } from '../../text/quantities.ts';
import type { FiledReport } from './read-audit.ts';

type Row = ExportedLookup | ExportedDiscrepancy;

const TONES = {
  found: 'good',
  'no-record': 'quiet',
  waiting: 'note',
  refused: 'caution',
  unanswered: 'caution',
} as const;

function recordWords(
  say: Say,
  { customerName, address, addressSuspect, towerAddress, simulated }: Row,
): string {
  const tower = towerAddress && say('list.tower', { address: towerAddress });
  return line(
    simulated && say('state.simulated'),
    customerName,
    address,
    tower,
    addressSuspect && say('location.suspect'),
  );
}

function WhenAndWho({
  at,
  row: { user, position, number },
}: {
  readonly at: string;
  readonly row: Row | ExportedHandling;
}): ReactNode {
  const say = useSay();
  const seat = position && position !== '*' && say('state.position', { position });
  return (
    <>
      <td className="unbroken">{dateAndTime(say, at)}</td>
      <td>{line(user, seat) || say('audit.noRequest')}</td>
      <td className="unbroken">{callerNumber(say, number ?? undefined)}</td>
    </>
  );
}

export function LookupCells({ row }: { readonly row: ExportedLookup }): ReactNode {
  const say = useSay();
  return (
    <>
      <WhenAndWho at={row.askedAt} row={row} />
      <td>{row.reason}</td>
      <td>
        <Badge tone={TONES[row.result]}>{say(`audit.result.${row.result}`)}</Badge>{' '}
        {line(recordWords(say, row), row.result === 'refused' && row.status)}
        {row.otherAnswers && <p className="muted">{`${say('reverse.differs')} ${row.otherAnswers}`}</p>}
      </td>
    </>
  );
}

export function HandlingCells({ row }: { readonly row: ExportedHandling }): ReactNode {
  const say = useSay();
  return (
    <>
      <WhenAndWho at={row.handledAt} row={row} />
      <td className="unbroken">{dateAndTime(say, row.missedAt)}</td>
      <td>
        {line(row.simulated && say('state.simulated'), row.note)}
        {row.otherHandlings && (
          <p className="muted">{say('audit.alsoHandled', { who: row.otherHandlings })}</p>
        )}
      </td>
    </>
  );
}

function Reprint({ report: { journal, row } }: { readonly report: FiledReport }): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const mode = useView((view) => view.mode);
  const { send, refusal } = useSender();
  const [outcome, setOutcome] = useState<PrintOutcome>();

  async function print(): Promise<void> {
    setOutcome(undefined);
    const subject = `discrepancy ${row.id} of ${journal}`;
    if (!(await send({ type: 'note-review', act: { kind: 'print', subject } }))) return;
    setOutcome(await printSheet(bridge, discrepancySheet(say, row, { mode, workstation: journal })));
  }

  return (
    <>
      <SingleClick
        aria-label={say('audit.reprint', { number: callerNumber(say, row.shown.number) })}
        act={print}
      >
        {say('print.button')}
      </SingleClick>
      <div role="status">
        {outcome && <Flag tone={outcome === 'failed' ? 'caution' : 'good'}>{say(`print.${outcome}`)}</Flag>}
      </div>
      <Refused refusal={refusal} />
    </>
  );
}

export function ReportCells({
  row,
  report,
}: {
  readonly row: ExportedDiscrepancy;
  readonly report: FiledReport;
}): ReactNode {
  const say = useSay();
  const kinds = report.row.kinds.map((kind) => say(`discrepancy.kind.${kind}`));
  return (
    <>
      <WhenAndWho at={row.filedAt} row={row} />
      <td>
        {line(...kinds, row.correction, row.note)}
        <p className="muted">{recordWords(say, row)}</p>
      </td>
      <td>
        <Reprint report={report} />
      </td>
    </>
  );
}
