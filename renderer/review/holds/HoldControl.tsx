import { type ReactNode, useRef, useState } from 'react';
import { MAX_HOLD_REASON_LENGTH, MAX_HOLD_REFS } from '../../../shared/review/holds.ts';
import type { CallSummary } from '../../../shared/review/summary.ts';
import { Badge, Refused } from '../../layout/Flag.tsx';
import { useSay } from '../../text/catalogue.ts';
import { HoldLine } from './HoldLine.tsx';
import { useHolds } from './use-holds.ts';

/** It stands within the replay's own form, and so has none. */
export function HoldControl({ summary: { refs } }: { readonly summary: CallSummary }): ReactNode {
  const say = useSay();
  const { list, refusal, change } = useHolds();
  const [state, setState] = useState<'closed' | 'typing' | 'sending'>('closed');
  const [reason, setReason] = useState('');
  const place = useRef<HTMLDivElement>(null);
  const all = list && [...list.holds, ...(typeof list.centre === 'object' ? list.centre.holds : [])];
  const holds = all?.filter((hold) =>
    hold.refs.some((held) => refs.some(({ journal, key }) => journal === held.journal && key === held.key)),
  );
  // Another workstation's hold has its own reason, and may be released when that one is over.
  const mayPlace = holds?.every((hold) => 'member' in hold);

  /** The control that has the focus is about to go. */
  function close(): void {
    place.current?.focus();
    setState('closed');
  }

  async function submit(): Promise<void> {
    if (state === 'sending' || !reason.trim()) return;
    setState('sending');
    // A result from the centre says more of each than a hold takes.
    const named = refs.slice(0, MAX_HOLD_REFS).map(({ journal, key }) => ({ journal, key }));
    if (await change({ type: 'hold', refs: named, reason })) close();
    else setState('typing');
  }

  return (
    <div className="hold" ref={place} tabIndex={-1}>
      {holds?.map((hold) => (
        <div key={hold.id} className="hold" role="status">
          <Badge tone="note">{say('holds.held')}</Badge>
          <HoldLine
            hold={hold}
            onRelease={() => change({ type: 'release-hold', hold: hold.id }).then(close)}
          />
        </div>
      ))}
      {mayPlace && state === 'closed' && (
        <button type="button" onClick={() => setState('typing')}>
          {say('holds.place')}
        </button>
      )}
      {mayPlace && state !== 'closed' && (
        <>
          <label className="hold">
            {say('holds.reason')}
            <input
              ref={focus}
              value={reason}
              required
              maxLength={MAX_HOLD_REASON_LENGTH}
              autoComplete="off"
              onChange={({ target }) => setReason(target.value)}
              onKeyDown={({ key }) => key === 'Enter' && submit()}
            />
          </label>
          <button type="button" className="primary" disabled={!reason.trim()} onClick={submit}>
            {say('holds.place')}
          </button>
          <button type="button" onClick={close}>
            {say('holds.cancel')}
          </button>
        </>
      )}
      <Refused refusal={refusal} />
    </div>
  );
}

function focus(field: HTMLInputElement | null): void {
  field?.focus();
}
