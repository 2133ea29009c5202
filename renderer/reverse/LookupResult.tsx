import { Fragment, memo, type ReactNode } from 'react';
import { formatNumber } from '../../shared/ali/telephone.ts';
import type { Lookup, Report } from '../../shared/calls/call.ts';
import { RecordFields } from '../call/AllFields.tsx';
import { QueryProgress } from '../call/QueryProgress.tsx';
import { Simulated } from '../call/Simulated.tsx';
import { CivicAddress, SiteNote } from '../call/Site.tsx';
import { Agencies, Who } from '../call/Who.tsx';
import { ReportListed } from '../discrepancy/ReportDiscrepancy.tsx';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { flawWords, isPlain, statusWords } from '../text/meanings.ts';
import { dateAndTime, line } from '../text/quantities.ts';

function Answer({ report: { record, flaws } }: { readonly report: Report }): ReactNode {
  const say = useSay();
  const { site, status } = record;
  return (
    <>
      <Simulated when={record.simulated} />
      {site?.kind === 'civic' && <CivicAddress site={site} />}
      {site?.kind === 'tower' && <SiteNote site={site} />}
      {!isPlain(status) && <Flag tone="caution">{statusWords(say, status)}</Flag>}
      {!site && isPlain(status) && <Flag tone="caution">{say('where.none')}</Flag>}
      {flaws.map((flaw) => (
        <Flag key={flaw.kind} tone="caution">
          {flawWords(say, flaw)}
        </Flag>
      ))}
      {(site ?? record.customerName) && (
        <>
          <Who record={record} />
          <Agencies agencies={record.agencies} />
          <details>
            <summary>{say('caller.allFields')}</summary>
            <RecordFields record={record} />
          </details>
        </>
      )}
    </>
  );
}

export const LookupResult = memo(function LookupResult({ lookup }: { readonly lookup: Lookup }): ReactNode {
  const say = useSay();
  const { number, query, reason, reports } = lookup;
  return (
    <article className="lookup">
      <header>
        <h3>{formatNumber(number)}</h3>
        <Badge tone="note">{say(lookup.test ? 'reverse.isTest' : 'reverse.notACall')}</Badge>
      </header>
      {query && <QueryProgress query={query} />}
      {reports.map((report, index) => (
        <Fragment key={report.id}>
          {index > 0 && <Flag tone="caution">{say('reverse.differs')}</Flag>}
          <Answer report={report} />
          <ReportListed owner={lookup} report={report.id} />
        </Fragment>
      ))}
      <p className="muted small">
        {line(
          query && say('reverse.asked', { time: dateAndTime(say, query.asked.at), user: query.by.user }),
          reason,
        )}
      </p>
    </article>
  );
});
