import type { Provenance } from '../../../shared/export/table.ts';
import { useView } from '../../bridge/hooks.ts';

/** The station imports only journals of its own mode, so that mode holds for every log. */
export function useProvenance(): Provenance {
  return useView((view) => view.mode) === 'training' ? { training: true } : {};
}
