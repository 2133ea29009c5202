import { useLiveQuery } from 'dexie-react-hooks';
import { type ReactNode, type SyntheticEvent, useEffect, useState } from 'react';
import { DISCREPANCIES, exportedDiscrepancy, LOOKUPS } from '../../../shared/export/audit.ts';
import { HANDLINGS } from '../../../shared/export/handled.ts';
import { describePeriod, type Period, periodBetween, readPeriod } from '../../../shared/export/period.ts';
import { useSender } from '../../bridge/hooks.ts';
import { Flag, Refused } from '../../layout/Flag.tsx';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { useProvenance } from '../export/use-provenance.ts';
import { AuditList } from './AuditList.tsx';
import { HandlingCells, LookupCells, ReportCells } from './cells.tsx';
import { readAudit } from './read-audit.ts';
import './audit.css';

function Lists({ period }: { readonly period: Period }): ReactNode {
  const say = useSay();
  const logs = useLogs();
  const from = useProvenance();
  const behind = logs.some(({ progress }) => progress.kind !== 'level');
  const lists = useLiveQuery(
    () => readAudit(logs, period, from).catch(() => 'unreadable' as const),
    [logs, period, from.training],
  );
  if (!lists) return null;
  if (lists === 'unreadable') return <Flag tone="caution">{say('audit.unreadable')}</Flag>;
  const { lookups, reports, handlings } = lists;
  const common = [say('audit.when'), say('audit.who'), say('discrepancy.number')];
  return (
    <>
      {behind && <Flag tone="caution">{say('audit.partial')}</Flag>}
      <AuditList
        list="reverse-ali"
        title={say('audit.lookups')}
        exportLabel={say('export.lookups')}
        period={period}
        table={LOOKUPS}
        rows={lookups}
        headings={[...common, say('audit.why'), say('audit.result')]}
        cells={(row) => <LookupCells row={row} />}
      />
      <AuditList
        list="discrepancies"
        title={say('audit.reports')}
        exportLabel={say('export.reports')}
        period={period}
        table={DISCREPANCIES}
        rows={reports.map(({ journal, row }) => exportedDiscrepancy(row, { workstations: journal, ...from }))}
        headings={[...common, say('discrepancy.kinds'), say('discrepancy.tab')]}
        cells={(row, index) => reports[index] && <ReportCells row={row} report={reports[index]} />}
      />
      <AuditList
        list="handled"
        title={say('audit.handled')}
        exportLabel={say('export.handled')}
        period={period}
        table={HANDLINGS}
        rows={handlings}
        headings={[...common, say('audit.missedAt'), say('audit.note')]}
        cells={(row) => <HandlingCells row={row} />}
      />
    </>
  );
}

/** An empty field leaves that end open. */
function periodIn(form: HTMLFormElement): Period | undefined {
  const typed = ['from', 'to'].map((name) => String(new FormData(form).get(name)));
  const ends = typed.map(readPeriod);
  if (typed.some((text, index) => text !== '' && !ends[index])) return undefined;
  const period = periodBetween(ends[0], ends[1]);
  return period.first <= period.last ? period : undefined;
}

/** A period's lookups, reports and handled calls. Nothing is shown until the station has journalled the look. */
export function Audit(): ReactNode {
  const say = useSay();
  const { send, refusal } = useSender();
  const [asked, setAsked] = useState<Period | undefined>(() => periodBetween());
  const [allowed, setAllowed] = useState<Period>();
  useEffect(() => {
    if (!asked) return;
    const act = { kind: 'view', subject: `audit, ${describePeriod(asked)}` } as const;
    void send({ type: 'note-review', act }).then((ok) => ok && setAllowed(asked));
  }, [asked, send]);

  function submit(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault();
    setAsked(periodIn(event.currentTarget));
  }

  return (
    <div className="audit">
      <form onSubmit={submit}>
        {(['from', 'to'] as const).map((name) => (
          <label key={name}>
            {say(`audit.${name}`)} <input type="date" name={name} aria-invalid={!asked} />
          </label>
        ))}
        <button type="submit">{say('audit.show')}</button>
        <div role="alert">{!asked && <Flag tone="caution">{say('audit.badPeriod')}</Flag>}</div>
        <Refused refusal={refusal} />
      </form>
      {allowed && allowed === asked && <Lists period={allowed} />}
    </div>
  );
}
