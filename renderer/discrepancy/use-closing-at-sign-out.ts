import { useEffect, useEffectEvent } from 'react';
import { SHIFT } from '../../shared/review/access.ts';
import { useStation, useView } from '../bridge/hooks.ts';
import { closeReport, useOpenReports } from './open-reports.ts';

/** A report that a supervisor opened on an old record would go on showing that record after they have left. */
export function useClosingAtSignOut(): void {
  const { store } = useStation();
  const supervisor = useView((view) => view.supervisor);
  const reports = useOpenReports();
  const closeOld = useEffectEvent(() => {
    const horizon = store.read().now.wall - SHIFT;
    for (const shown of reports) if (Date.parse(shown.receivedAt) < horizon) closeReport(shown);
  });
  useEffect(() => (supervisor ? (): void => closeOld() : undefined), [supervisor]);
}
