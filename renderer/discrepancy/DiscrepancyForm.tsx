import { type ReactNode, type SyntheticEvent, useState } from 'react';
import type { Refusal } from '../../shared/bridge/commands.ts';
import {
  DISCREPANCY_KINDS,
  type DiscrepancyKind,
  MAX_DISCREPANCY_TEXT,
} from '../../shared/bridge/vocabulary.ts';
import type { ShownRecord } from '../../shared/journal/entry.ts';
import type { DiscrepancyRow } from '../../shared/log/rows.ts';
import { useStation } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Refused } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { closeReport } from './open-reports.ts';

interface Props {
  readonly shown: ShownRecord;
  readonly onFiled: (row: DiscrepancyRow) => void;
}

/** A refused report keeps its text. */
export function DiscrepancyForm({ shown, onFiled }: Props): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const [sending, setSending] = useState(false);
  const [refusal, setRefusal] = useState<Refusal>();

  async function submit(event: SyntheticEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const typed = new FormData(event.currentTarget);
    setSending(true);
    const reply = await bridge.request({
      type: 'report-discrepancy',
      owner: shown.owner,
      revision: shown.revision,
      report: shown.report,
      kinds: typed.getAll('kind') as DiscrepancyKind[],
      correction: String(typed.get('correction')),
      note: String(typed.get('note')),
    });
    setSending(false);
    if (reply.ok) onFiled(reply.value);
    else setRefusal(reply.refusal);
  }

  return (
    <form onSubmit={submit} onChange={() => setRefusal(undefined)} autoComplete="off">
      <fieldset aria-label={say('discrepancy.kinds')}>
        {DISCREPANCY_KINDS.map((kind) => (
          <label key={kind}>
            <input
              type="checkbox"
              name="kind"
              value={kind}
              defaultChecked={kind === 'no-record' && shown.record.status.code === 'NotFound'}
            />
            {say(`discrepancy.kind.${kind}`)}
          </label>
        ))}
      </fieldset>
      {(['correction', 'note'] as const).map((name) => (
        <label key={name} className="typed">
          {say(`discrepancy.${name}`)}
          <input name={name} maxLength={MAX_DISCREPANCY_TEXT} readOnly={sending} />
        </label>
      ))}
      <Refused refusal={refusal} />
      <div className="discrepancy-actions">
        <button type="submit" className="primary" disabled={sending} {...keyed('saveReport')}>
          {say('discrepancy.file')}
        </button>
        <SingleClick disabled={sending} act={() => closeReport(shown)}>
          {say('discrepancy.abandon')}
        </SingleClick>
      </div>
    </form>
  );
}
