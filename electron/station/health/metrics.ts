/** The vitals in Prometheus's text exposition format, version 0.0.4. */
import { SECOND } from '../../../shared/time.ts';
import type { CentreVitals } from './centre-vitals.ts';
import type { Counts } from './tally.ts';
import { failuresOf, type Vitals } from './vitals.ts';

export const METRICS_TYPE = 'text/plain; version=0.0.4; charset=utf-8';

type Sample = readonly [value: number, labels?: Readonly<Record<string, string>>, suffix?: string];

/** A number is one sample with no labels. */
type Samples = number | undefined | readonly Sample[];

function writeSample(name: string, [value, labels = {}, suffix = '']: Sample): string {
  const pairs = Object.entries(labels).map(
    ([key, text]) => `${key}="${text.replace(/[\\"]/g, '\\$&').replaceAll('\n', '\\n')}"`,
  );
  return `${name}${suffix}${pairs.length > 0 ? `{${pairs.join()}}` : ''} ${value}\n`;
}

function family(
  type: 'gauge' | 'counter' | 'histogram',
  short: string,
  help: string,
  samples: Samples,
): string {
  if (samples === undefined) return '';
  const name = `ali_console_${short}`;
  const all: readonly Sample[] = typeof samples === 'number' ? [[samples]] : samples;
  return `# HELP ${name} ${help}\n# TYPE ${name} ${type}\n${all.map((each) => writeSample(name, each)).join('')}`;
}

function byKind(counts: Readonly<Record<string, number>>): Sample[] {
  return Object.entries(counts).map(([kind, count]) => [count, { kind }]);
}

function histogram({ within, count, milliseconds }: Counts['acknowledgements']): Sample[] {
  return [
    ...within.map((bucket): Sample => [bucket.count, { le: String(bucket.bound / SECOND) }, '_bucket']),
    [count, { le: '+Inf' }, '_bucket'],
    [milliseconds / SECOND, {}, '_sum'],
    [count, {}, '_count'],
  ];
}

function centreFamilies({ state, failing, refusedMessages, unsentEntries }: CentreVitals): string[] {
  return [
    family('gauge', 'centre_joined', '1 while joined to the centre.', Number(state === 'joined')),
    family('gauge', 'centre_state', 'Joined, or why it works alone.', [[1, { state }]]),
    family('gauge', 'centre_failing_parts', 'Parts whose work with the centre is failing.', failing.length),
    family('counter', 'centre_refused_messages_total', 'Messages that failed their check.', refusedMessages),
    family('gauge', 'centre_unsent_entries', 'Journal entries that the centre lacks.', unsentEntries),
  ];
}

export function writeMetrics(vitals: Vitals): string {
  const { release, mode, links, alarms, journal, counts } = vitals;
  const standing: Record<string, number> = {};
  for (const { kind } of alarms) standing[kind] = (standing[kind] ?? 0) + 1;
  const perLink = (field: 'up' | 'expected'): Sample[] =>
    links.map((link) => [link[field], { link: link.name }]);
  return [
    family('gauge', 'info', 'The release that is running.', [[1, { version: release, mode }]]),
    family('gauge', 'healthy', '1 while /healthz answers 200.', Number(failuresOf(vitals).length === 0)),
    family('gauge', 'uptime_seconds', 'Time since the station started.', vitals.uptimeSeconds),
    family('gauge', 'memory_bytes', "The station's resident memory.", vitals.memoryBytes),
    family('gauge', 'alis_up', 'ALIs with an open session.', perLink('up')),
    family('gauge', 'alis_expected', 'ALIs when all is well.', perLink('expected')),
    family('counter', 'link_losses_total', 'Sessions that ended.', counts.linkLosses),
    family('counter', 'refused_connections_total', 'Connections refused.', counts.refusedConnections),
    family('gauge', 'alarms', 'Alarms that stand.', alarms.length),
    family('gauge', 'alarms_by_kind', 'Alarms that stand, by kind.', byKind(standing)),
    family('gauge', 'live_calls', 'Live calls, at every position.', vitals.liveCalls),
    family('gauge', 'missed_calls', 'Missed calls that nobody has handled.', vitals.missedCalls),
    family('counter', 'received_messages_total', 'Messages from the ALIs.', byKind(counts.received)),
    family('counter', 'flawed_messages_total', 'Readable messages with a flaw.', counts.flawed),
    family('counter', 'sent_messages_total', 'Messages to the ALIs.', counts.sent),
    family('counter', 'actions_total', "Call-takers' actions.", byKind(counts.actions)),
    family(
      'histogram',
      'acknowledgement_seconds',
      'From reading a record or an advisory to answering it.',
      histogram(counts.acknowledgements),
    ),
    family('counter', 'journal_entries_total', 'Entries since the journal began.', journal.entries),
    family('gauge', 'journal_backlog_bytes', 'Entries that the disk has yet to take.', journal.backlogBytes),
    family('gauge', 'disk_free_bytes', "Room on the data folder's disk.", vitals.freeBytes),
    family('counter', 'log_lost_lines_total', 'Diagnostic lines not written.', vitals.logLinesLost),
    ...(vitals.centre ? centreFamilies(vitals.centre) : []),
  ].join('');
}
