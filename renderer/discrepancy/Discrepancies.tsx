import { type ReactNode, useEffect, useRef, useState } from 'react';
import { streetLine } from '../../shared/ali/address.ts';
import type { ShownRecord } from '../../shared/journal/entry.ts';
import type { DiscrepancyRow } from '../../shared/log/rows.ts';
import { useView } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { PrintButton } from '../print/PrintButton.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { line, timeOfDay } from '../text/quantities.ts';
import { DiscrepancyForm } from './DiscrepancyForm.tsx';
import { discrepancySheet, troubleNumber } from './discrepancy-sheet.ts';
import { closeReport, openReport, reportKey, useOpenReports } from './open-reports.ts';
import { useClosingAtSignOut } from './use-closing-at-sign-out.ts';
import './discrepancy.css';

function siteInBrief(say: Say, { record: { site } }: ShownRecord): string {
  if (!site) return say('where.none');
  const address = streetLine(site.address) || say('where.noStreet');
  return site.kind === 'tower' ? say('list.tower', { address }) : address;
}

function Filed({ row }: { readonly row: DiscrepancyRow }): ReactNode {
  const say = useSay();
  const mode = useView((view) => view.mode);
  const workstation = useView((view) => view.workstation);
  return (
    <>
      <p className="filed-text">
        {line(...row.kinds.map((kind) => say(`discrepancy.kind.${kind}`)), row.correction, row.note)}
      </p>
      <div role="alert">
        <Flag tone="good">{say('discrepancy.filed')}</Flag>
      </div>
      <div className="discrepancy-actions">
        <PrintButton text={discrepancySheet(say, row, { mode, workstation })} />
        <SingleClick {...keyed('closeReport')} act={() => closeReport(row.shown)}>
          {say('discrepancy.close')}
        </SingleClick>
      </div>
    </>
  );
}

/** Only the report in front shows its form, so that a key can mean no other. */
function Report({ opened, inFront }: { readonly opened: ShownRecord; readonly inFront: boolean }): ReactNode {
  const say = useSay();
  const article = useRef<HTMLElement>(null);
  const [filed, setFiled] = useState<DiscrepancyRow>();
  const shown = filed?.shown ?? opened;
  // biome-ignore lint/correctness/useExhaustiveDependencies: each press of the button brings a new `opened`.
  useEffect(() => {
    if (!inFront) return;
    article.current?.scrollIntoView({ block: 'nearest' });
    article.current?.querySelector('input')?.focus();
  }, [opened, inFront]);
  return (
    <>
      {!inFront && (
        <button type="button" className="report-behind" onClick={() => openReport(opened)}>
          {line(say('discrepancy.tab'), callerNumber(say, shown.number))}
        </button>
      )}
      <article ref={article} hidden={!inFront}>
        <h3>
          {callerNumber(say, shown.number)}{' '}
          <span className="muted">{line(timeOfDay(say, shown.receivedAt), siteInBrief(say, shown))}</span>
        </h3>
        {filed ? <Filed row={filed} /> : <DiscrepancyForm shown={shown} onFiled={setFiled} />}
        <p>
          <span className="muted">{say('discrepancy.trouble')}</span>{' '}
          <strong>{line(troubleNumber(say, shown.record), shown.record.dataProvider?.name)}</strong>
        </p>
      </article>
    </>
  );
}

/** Each open report names its own record, and stays as it is whatever call takes the screen. */
export function Discrepancies({ hidden }: { readonly hidden: boolean }): ReactNode {
  const say = useSay();
  useClosingAtSignOut();
  return (
    <section className="tool discrepancies" aria-label={say('discrepancy.title')} hidden={hidden}>
      {useOpenReports().map((shown, index) => (
        <Report key={reportKey(shown)} opened={shown} inFront={index === 0} />
      ))}
    </section>
  );
}
