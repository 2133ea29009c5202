import type { ReactNode } from 'react';
import { useView } from '../bridge/hooks.ts';
import { Badge, Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

/** Stands wherever a simulated record does, so that a test call never passes for a real one. */
export function Simulated({ when }: { readonly when: boolean | undefined }): ReactNode {
  const say = useSay();
  return when && <Badge tone="danger">{say('state.simulated')}</Badge>;
}

/** Above the location. In training the banner already says so of every call. */
export function SimulatedWarning(): ReactNode {
  const say = useSay();
  const training = useView(({ mode }) => mode === 'training');
  if (training) return null;
  return (
    <Flag tone="danger">
      <strong>{say('simulated.warning')}</strong>
    </Flag>
  );
}
