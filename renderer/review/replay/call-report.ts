/** The words of a call report on paper. */
import type { Call, Lookup, Report } from '../../../shared/calls/call.ts';
import { presentCall, reportInForce } from '../../../shared/calls/present.ts';
import { isCall, type Subject } from '../../../shared/review/history.ts';
import type { TimelineStep } from '../../../shared/review/timeline.ts';
import { handledWords } from '../../call/handled-words.ts';
import { type FieldGroup, recordFields } from '../../call/record-fields.ts';
import type { SheetTable, SheetText } from '../../print/Sheet.tsx';
import type { SheetMap } from '../../print/SheetMap.tsx';
import { unrealWarning } from '../../print/unreal-warning.ts';
import type { Say } from '../../text/catalogue.ts';
import { callerNumber } from '../../text/meanings.ts';
import { line, timeOfDay, zonedTime } from '../../text/quantities.ts';
import { locatedReports } from './report-map.ts';
import {
  decidedByStation,
  gapWords,
  isOk,
  kindWords,
  letterOf,
  operatorWords,
  placeWords,
  stepWords,
  whoWords,
} from './step-words.ts';
import type { Story } from './use-story.ts';

export interface ReportFacts {
  /** As it last stood, on the workstation whose screen was chosen. */
  readonly subject: Subject;
  readonly witness: number;
  readonly map?: SheetMap;
  readonly printedBy: string;
  readonly printedAt: string;
  readonly training: boolean;
}

type Fields = FieldGroup['fields'];

function utc(at: string): string {
  return at.slice(0, 19).replace('T', ' ');
}

function bothTimes(say: Say, at: string): string {
  return `${zonedTime(say, at)} (${utc(at)} UTC)`;
}

function entryName({ witness, seq }: Pick<TimelineStep, 'witness' | 'seq'>): string {
  return `${letterOf(witness)}-${seq}`;
}

function callFields(say: Say, call: Call): Fields {
  const { record, current, site } = presentCall(call);
  const located = current ?? site?.kind === 'civic';
  const state = call.missed ? (call.missed.handled ? 'state.handled' : 'state.missed') : undefined;
  const position = call.position && say('state.position', { position: call.position });
  return [
    [say('caller.callback'), callerNumber(say, call.callbackNumber)],
    [say('caller.service'), line(say(`service.${record.service}`), position, state && say(state))],
    [say('where.unknown'), located ? placeWords(say, reportInForce(call), call) : say('where.phase1.over')],
    [say('report.began'), bothTimes(say, call.opened.at)],
    [say('state.handled'), handledWords(say, call)],
    [say('report.ended'), call.ended && bothTimes(say, call.ended.at)],
  ];
}

function lookupFields(say: Say, { number, reason, query }: Lookup): Fields {
  return [
    [say('reverse.number'), callerNumber(say, number)],
    [say('reverse.reason'), reason],
    [say('report.who'), query && operatorWords(say, query.by)],
    [say('report.began'), query && bothTimes(say, query.asked.at)],
  ];
}

function decisionWords(say: Say, report: Report, subject: Subject): string {
  const { id, decision, decided } = report;
  return line(
    decidedByStation(say, report) || say(`decision.${decision}`),
    decided && decided.by !== 'station' && `${timeOfDay(say, decided.at)}, ${decided.by.user}`,
    isCall(subject) && id === subject.inForce && say('map.current'),
  );
}

function locationTable(say: Say, subject: Subject): SheetTable {
  return {
    title: say('report.locations'),
    columns: (['number', 'local', 'kind', 'location', 'decision'] as const).map((name) =>
      say(`report.${name}`),
    ),
    unbroken: 2,
    rows: locatedReports(subject).map((report, index) => [
      String(index + 1),
      timeOfDay(say, report.received.at),
      kindWords(say, report, subject),
      placeWords(say, report, subject),
      decisionWords(say, report, subject),
    ]),
  };
}

function timelineTable(say: Say, { timeline }: Story, steps: readonly TimelineStep[]): SheetTable {
  const who = whoWords(say, timeline);
  return {
    title: say('replay.timeline'),
    columns: (['entry', 'local', 'utc', 'what', 'who'] as const).map((name) => say(`report.${name}`)),
    unbroken: 3,
    rows: steps.map((step) => {
      const { title, detail } = stepWords(say, step);
      return [entryName(step), zonedTime(say, step.at), utc(step.at), line(title, detail), who(step)];
    }),
  };
}

function hashTable(say: Say, { histories }: Story, steps: readonly TimelineStep[]): SheetTable {
  return {
    title: say('report.hashes'),
    columns: [say('report.entry'), say('report.hash'), say('report.what')],
    unbroken: 2,
    rows: [
      ...steps.map((step) => [entryName(step), step.hash, stepWords(say, step).title]),
      ...histories.map(({ through: { seq, hash } }, witness) => [
        entryName({ witness, seq }),
        hash,
        say('report.lastRead'),
      ]),
    ],
  };
}

export function callReport(say: Say, story: Story, facts: ReportFacts): SheetText {
  const { subject, witness, map, printedBy, printedAt, training } = facts;
  const { histories, timeline, unread } = story;
  const record = isCall(subject) ? presentCall(subject).record : subject.reports[0]?.record;
  const steps = timeline.filter((step) => !isOk(step));
  const journalName = (index: number): string => say('report.journal', { letter: letterOf(index) });
  const fields: Fields = [
    ...(isCall(subject) ? callFields(say, subject) : lookupFields(say, subject)),
    ...histories.map(({ journal }, index) => [journalName(index), journal] as const),
    [say('replay.screenOf'), histories.length > 1 ? journalName(witness) : undefined],
    [say('report.printed'), say('report.printedBy', { time: bothTimes(say, printedAt), name: printedBy })],
    ...gapWords(say, histories, unread, story.refusals).map(
      (words) => [say('summary.warning'), words] as const,
    ),
  ];
  const title = say(isCall(subject) ? 'report.title' : 'report.title.lookup');
  const warning = unrealWarning(say, training, record?.simulated);
  return {
    locale: say.locale,
    title,
    warning,
    runningHead: line(warning?.toUpperCase(), title, fields[0]?.[1]),
    summary: [{ title: say('report.summary'), fields: fields.filter(([, value]) => value) }],
    map,
    tables: [locationTable(say, subject), timelineTable(say, story, steps)],
    details: record ? recordFields(say, record) : [],
    appendix: [hashTable(say, story, steps)],
    footer: line(say('report.footer'), say('discrepancy.private'), say('app.name')),
  };
}
