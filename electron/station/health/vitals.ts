/** How a running station is, with nothing of any call. `/healthz`, `/metrics` and `doctor` all read this one value. */
import { tellingLinks } from '../../../shared/calls/call.ts';
import type { Mode, Reach } from '../../../shared/journal/entry.ts';
import type { Settings } from '../settings/schema.ts';
import { type CentreVitals, centreWarnings } from './centre-vitals.ts';
import type { AlarmFacts } from './facts.ts';
import type { Counts } from './tally.ts';

export const VITALS_VERSION = 1;

export interface Endpoint {
  /** Its place in the settings. */
  readonly setting: string;
  readonly host: string;
  readonly port: number;
}

export interface Vitals {
  readonly version: typeof VITALS_VERSION;
  readonly release: string;
  readonly mode: Mode;
  readonly uptimeSeconds: number;
  readonly memoryBytes: number;
  /** On the data folder's disk, at most a minute ago. */
  readonly freeBytes?: number;
  /** As its settings were when it started. */
  readonly endpoints: readonly Endpoint[];
  readonly links: readonly {
    readonly name: string;
    readonly up: number;
    readonly expected: number;
    readonly reach?: Reach;
  }[];
  readonly alarms: readonly AlarmFacts[];
  readonly liveCalls: number;
  readonly missedCalls: number;
  readonly journal: { readonly entries: number; readonly backlogBytes: number };
  /** Absent with no `psap` setting, and in training. */
  readonly centre?: CentreVitals;
  /** Absent while the diagnostic log is off. */
  readonly logLinesLost?: number;
  readonly counts: Counts;
}

/** Every address that these settings have the station listen on. */
export function endpointsOf({ links, cad, telephony, health }: Settings): Endpoint[] {
  const named = [
    ...links.map((link, index) => [`links[${index}]`, link.type === 'bell-aqs' ? link : undefined] as const),
    ...Object.entries({ cad, telephony, health }),
  ];
  return named.flatMap(([setting, each]) => (each ? { setting, host: each.host, port: each.port } : []));
}

/** Why the workstation cannot be relied on to show and keep the next call. One ALI of two is enough to. */
export function failuresOf({ links, alarms }: Vitals): string[] {
  return [
    ...(tellingLinks(links).some(({ up }) => up > 0) ? [] : ['no-link-up']),
    ...(alarms.some(({ kind }) => kind === 'journal-failing') ? ['journal-failing'] : []),
  ];
}

/** What needs attention, though calls are shown and kept. */
export function warningsOf({ links, alarms, centre }: Vitals): string[] {
  const degraded =
    tellingLinks(links).some(({ up }) => up > 0) && links.some(({ up, expected }) => up < expected);
  const kinds = alarms.map(({ kind }) => kind).filter((kind) => kind !== 'journal-failing');
  return [...(degraded ? ['link-down'] : []), ...new Set(kinds), ...centreWarnings(centre)];
}
