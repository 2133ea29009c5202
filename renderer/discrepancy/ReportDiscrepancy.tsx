import type { ReactNode } from 'react';
import { awaitsRecord, type Call, type Lookup } from '../../shared/calls/call.ts';
import { shownRecord } from '../../shared/calls/discrepancy.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { keyed } from '../keys/keymap.ts';
import { useSay } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { openReport } from './open-reports.ts';

function open(owner: Call | Lookup, report?: string): void {
  const shown = shownRecord(owner, report);
  if (shown) openReport(shown);
}

/** Opens a discrepancy report on the call on screen. */
export function ReportDiscrepancy({ call }: { readonly call: Call }): ReactNode {
  const say = useSay();
  if (useReplaying() || awaitsRecord(call)) return null;
  return (
    <button type="button" {...keyed('discrepancy')} onClick={() => open(call)}>
      {say('discrepancy.open')}
    </button>
  );
}

interface Props {
  readonly owner: Call | Lookup;
  /** Which of a lookup's answers. */
  readonly report?: string;
}

/** The same for a record in a list, where many such buttons must be told apart. */
export function ReportListed({ owner, report }: Props): ReactNode {
  const say = useSay();
  if (useReplaying() || ('inForce' in owner && awaitsRecord(owner))) return null;
  const number = callerNumber(say, 'inForce' in owner ? owner.callbackNumber : owner.number);
  return (
    <button
      type="button"
      className="report-listed"
      aria-label={say('discrepancy.open.named', { number })}
      onClick={() => open(owner, report)}
    >
      {say('discrepancy.open')}
    </button>
  );
}
