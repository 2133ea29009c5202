import type { ReactNode } from 'react';
import { FORMATS } from '../../../shared/export/formats.ts';
import type { SearchQuery } from '../../../shared/review/query.ts';
import { useStation } from '../../bridge/hooks.ts';
import { useLogs } from '../../log/use-log.ts';
import { useSay } from '../../text/catalogue.ts';
import { useScope, useSearch } from '../find/use-search.tsx';
import { callsJob } from './calls-job.ts';
import { ExportForm } from './ExportForm.tsx';
import { locationsAtCentre } from './read-locations.ts';
import { useProvenance } from './use-provenance.ts';

/** Exports every call that a search finds, and not only the page in view. */
export function ExportControls({ query }: { readonly query: SearchQuery }): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const search = useSearch();
  const job = callsJob({
    subject: JSON.stringify(query),
    logs: useLogs(),
    centre: useScope().scope === 'centre' ? locationsAtCentre(bridge) : undefined,
    from: useProvenance(),
    summaries: () => search.all(query),
  });
  return <ExportForm label={say('export.selection')} formats={FORMATS} job={job} />;
}
