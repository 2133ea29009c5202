import { type ReactNode, useEffect, useState } from 'react';
import { SECOND } from '../../shared/time.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

const CONFIRMED_FOR = 4 * SECOND;

/** A new object for each attempt, so that a second copy is confirmed for as long as the first. */
type Outcome = { readonly kind: 'copied' | 'failed' };

/** A failure stays until it is dismissed, because the clipboard may still hold the last caller's location. */
export function CopySummary({ summary }: { readonly summary: () => string }): ReactNode {
  const say = useSay();
  const [outcome, setOutcome] = useState<Outcome>();
  useEffect(() => {
    const timer = outcome?.kind === 'copied' ? setTimeout(setOutcome, CONFIRMED_FOR, undefined) : undefined;
    return (): void => clearTimeout(timer);
  }, [outcome]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(summary());
      setOutcome({ kind: 'copied' });
    } catch {
      setOutcome({ kind: 'failed' });
    }
  }

  return (
    <>
      <button type="button" onClick={copy} {...keyed('copy')}>
        {say('copy.button')}
      </button>
      <div className="copy-outcome" aria-live="polite">
        {outcome?.kind === 'copied' && <Flag tone="good">{say('copy.done')}</Flag>}
        {outcome?.kind === 'failed' && (
          <>
            <Flag tone="danger">{say('copy.failed')}</Flag>
            <textarea
              readOnly
              rows={4}
              aria-label={say('copy.text')}
              value={summary()}
              onFocus={({ target }) => target.select()}
            />
            <button type="button" onClick={() => setOutcome(undefined)} {...keyed('dismiss')}>
              {say('copy.close')}
            </button>
          </>
        )}
      </div>
    </>
  );
}
