/** Whether a station is using a data folder, and how it is. */
import { askStation } from '../../station/data-folder.ts';
import { VITALS_VERSION, type Vitals } from '../../station/health/vitals.ts';

export type Presence =
  | { readonly state: 'stopped' }
  /** It holds the folder but gives no vitals: it is starting, stuck, or of another release. */
  | { readonly state: 'silent' }
  | { readonly state: 'running'; readonly vitals: Vitals };

function readVitals(report: string): Vitals | undefined {
  try {
    const vitals: Vitals = JSON.parse(report);
    return vitals.version === VITALS_VERSION ? vitals : undefined;
  } catch {
    return undefined;
  }
}

export async function presenceAt(dataDir: string): Promise<Presence> {
  const answer = await askStation(dataDir);
  if (!answer) return { state: 'stopped' };
  const vitals = readVitals(answer.report);
  return vitals ? { state: 'running', vitals } : { state: 'silent' };
}
