import { type ReactNode, useState } from 'react';
import { useStation } from '../bridge/hooks.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag, type Tone } from '../layout/Flag.tsx';
import { SingleClick } from '../layout/SingleClick.tsx';
import { useSay } from '../text/catalogue.ts';
import { type PrintOutcome, printSheet } from './print.tsx';
import type { SheetText } from './Sheet.tsx';

const TONES: Readonly<Record<PrintOutcome, Tone>> = {
  sent: 'good',
  opened: 'good',
  saved: 'good',
  cancelled: 'quiet',
  failed: 'caution',
  unsaved: 'caution',
};

export function Outcome({ outcome }: { readonly outcome?: PrintOutcome }): ReactNode {
  const say = useSay();
  return <div role="status">{outcome && <Flag tone={TONES[outcome]}>{say(`print.${outcome}`)}</Flag>}</div>;
}

/** Prints any report, and says what became of it. */
export function PrintButton({ text }: { readonly text: SheetText }): ReactNode {
  const say = useSay();
  const { bridge } = useStation();
  const [outcome, setOutcome] = useState<PrintOutcome>();

  async function print(): Promise<void> {
    setOutcome(undefined);
    setOutcome(await printSheet(bridge, text));
  }

  return (
    <>
      <SingleClick className="primary" {...keyed('print')} act={print}>
        {say('print.button')}
      </SingleClick>
      <Outcome outcome={outcome} />
    </>
  );
}
