import type { ReactNode } from 'react';
import { FORMATS } from '../../../shared/export/formats.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { useStation } from '../../bridge/hooks.ts';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import type { Scope } from '../find/use-search.tsx';
import { callsJob } from './calls-job.ts';
import { ExportForm } from './ExportForm.tsx';
import { locationsAtCentre } from './read-locations.ts';
import { useProvenance } from './use-provenance.ts';

interface Props {
  readonly summary: CallSummary;
  /** Where it was found. */
  readonly scope?: Scope;
}

export function ExportCall({ summary, scope }: Props): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const centre = scope === 'centre' ? locationsAtCentre(bridge) : undefined;
  const subject = JSON.stringify(summary.refs);
  const job = callsJob({
    subject,
    logs: useLogs(),
    centre,
    from: useProvenance(),
    summaries: () => [[summary]],
  });
  return <ExportForm key={subject} label={say('export.call')} formats={FORMATS} job={job} />;
}
