import type { ReactNode } from 'react';
import { Badge } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';

/** Stands wherever a simulated record does, so that a test call never passes for a real one. */
export function Simulated({ when }: { readonly when: boolean | undefined }): ReactNode {
  const say = useSay();
  return when && <Badge tone="danger">{say('state.simulated')}</Badge>;
}
