import type { ReactNode } from 'react';
import { FORMATS } from '../../../shared/export/formats.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { callsJob } from './calls-job.ts';
import { ExportForm } from './ExportForm.tsx';
import { useProvenance } from './use-provenance.ts';

export function ExportCall({ summary }: { readonly summary: CallSummary }): ReactNode {
  const say = useSay();
  const subject = JSON.stringify(summary.refs);
  const job = callsJob({ subject, logs: useLogs(), from: useProvenance(), summaries: () => [[summary]] });
  return <ExportForm key={subject} label={say('export.call')} formats={FORMATS} job={job} />;
}
