/** A step of a call's history in words, for the screen and for paper alike. */

import { locationKind } from '../../../shared/ali/record.ts';
import { formatNumber } from '../../../shared/ali/telephone.ts';
import { CENTRE_REFUSALS } from '../../../shared/bridge/centre-questions.ts';
import type { Refusal } from '../../../shared/bridge/commands.ts';
import type { Query, Report } from '../../../shared/calls/call.ts';
import type { Action, Operator, PhoneEvent } from '../../../shared/journal/entry.ts';
import { locationRow } from '../../../shared/log/rows.ts';
import {
  type Happening,
  type History,
  isCall,
  type Step,
  type Subject,
} from '../../../shared/review/history.ts';
import type { TimelineStep } from '../../../shared/review/timeline.ts';
import { handledWords } from '../../call/handled-words.ts';
import { locationWords } from '../../log/LocationList.tsx';
import type { Say } from '../../text/catalogue.ts';
import { writeCoordinates } from '../../text/coordinates.ts';
import { failureWords, statusWords } from '../../text/meanings.ts';
import { line, zonedTime } from '../../text/quantities.ts';

export interface StepWords {
  readonly title: string;
  readonly detail: string;
}

export function isOk({ happening }: Step): boolean {
  return happening?.kind === 'ok-sent' || happening?.kind === 'ok-received';
}

export function kindWords(say: Say, { record, answers, standIn }: Report, subject: Subject): string {
  if (standIn) return say('step.phone.announced');
  const kind = locationKind(record);
  const fromRebid = answers !== undefined && 'rebids' in subject;
  return line(say(kind ? `location.${kind}` : 'step.record'), fromRebid && say('location.fromRebid'));
}

/** Always in decimal degrees, so that a report reads the same whoever prints it. */
export function placeWords(say: Say, report: Report, subject: Subject): string {
  const row = locationRow(subject, report);
  if (!row) return report.standIn ? say('where.noRecord') : statusWords(say, report.record.status);
  return locationWords(say, row, (place) => writeCoordinates(say, place, 'decimal'));
}

function actionDetail(say: Say, action: Action, subject: Subject): string {
  if (action.kind === 'look-up') return line(action.test && say('reverse.isTest'), action.reason);
  if (action.kind === 'rebid') return action.refresh ? say('refresh.button') : '';
  if (action.kind === 'mark-handled') return action.note;
  const report = 'report' in action && subject.reports.find(({ id }) => id === action.report);
  return report ? placeWords(say, report, subject) : '';
}

function phoneDetail(say: Say, event: PhoneEvent): string {
  if (event.kind === 'ended' || event.kind === 'located') return '';
  if (event.kind === 'moved') return say('state.position', { position: event.position });
  const { position, line: name, number } = event.call;
  return line(
    say('state.position', { position }),
    name && say('step.phone.line', { name }),
    number && formatNumber(number),
  );
}

/** It names who asked and who decided, since the workstation that told may only have passed it on. */
function colleagueDetail(
  say: Say,
  { reports, rebids, moved, ended }: Extract<Happening, { kind: 'colleague' }>,
  subject: Subject,
): string {
  if (!isCall(subject)) return '';
  const rebidWords = ({ by, state, refusal }: Query): string => {
    const refused = state === 'refused' && line(say('step.refusal'), refusal && statusWords(say, refusal));
    return `${say('step.action.rebid')} (${line(operatorWords(say, by), refused)})`;
  };
  const outcomeWords = (report: Report): string | false => {
    const { id, decision, decided } = report;
    if (!decided) return id === subject.preview && say('update.preview');
    if (decided.by === 'station') return decidedByStation(say, report);
    return line(say(`decision.${decision}`), operatorWords(say, decided.by));
  };
  const reportWords = (report: Report): string =>
    `${kindWords(say, report, subject)} (${line(placeWords(say, report, subject), outcomeWords(report))})`;
  return line(
    ...subject.rebids.filter(({ id }) => rebids.includes(id)).map(rebidWords),
    ...subject.reports.filter(({ id }) => reports.includes(id)).map(reportWords),
    moved && say('step.colleague.moved', { position: subject.position ?? '' }),
    ended && say('step.colleague.ended'),
  );
}

function happeningWords(say: Say, happening: Happening, subject: Subject): StepWords {
  if (happening.kind === 'phone')
    return { title: say(`step.phone.${happening.event.kind}`), detail: phoneDetail(say, happening.event) };
  const titled = (detail = ''): StepWords => ({
    title: say(
      happening.kind === 'action' ? `step.action.${happening.action.kind}` : `step.${happening.kind}`,
    ),
    detail,
  });
  switch (happening.kind) {
    case 'record': {
      const report = subject.reports.find(({ id }) => id === happening.report);
      if (!report) return titled();
      const outcome = report.decision === 'pending' ? say('update.preview') : decidedByStation(say, report);
      return {
        title: kindWords(say, report, subject),
        detail: line(placeWords(say, report, subject), outcome),
      };
    }
    case 'action':
      return titled(actionDetail(say, happening.action, subject));
    case 'handled-elsewhere':
      return titled(isCall(subject) ? handledWords(say, subject) : '');
    case 'colleague':
      return titled(colleagueDetail(say, happening, subject));
    case 'refusal':
      return titled(statusWords(say, happening.status));
    case 'discrepancy':
      return titled(line(...happening.kinds.map((kind) => say(`discrepancy.kind.${kind}`))));
    case 'link-down':
      return titled(say(`link.cause.${happening.cause}`));
    case 'failure':
      return titled(failureWords(say, happening.failure));
    case 'alert':
      return titled(happening.text);
    default:
      return titled();
  }
}

export function decidedByStation(say: Say, { decided }: Report): string | false {
  return decided?.by === 'station' && line(say('decision.discarded'), say('report.decidedByStation'));
}

export function stepWords(say: Say, { happening, effects, scene }: Step): StepWords {
  const followed = effects.map((effect) => say(`step.effect.${effect}`));
  if (!happening) return { title: followed[0] ?? say('step.other'), detail: line(...followed.slice(1)) };
  const { title, detail } = happeningWords(say, happening, scene.subject);
  return { title, detail: line(detail, ...followed) };
}

export function operatorWords(say: Say, { user, position }: Operator): string {
  return line(user, position !== '*' && say('state.position', { position }));
}

/** Names who did each step. Connections are numbered, since two ALIs can come from one address. */
export function whoWords(say: Say, timeline: readonly TimelineStep[]): (step: TimelineStep) => string {
  const byWitness = Map.groupBy(timeline, ({ witness }) => witness);
  const connections = new Map(
    [...byWitness].map(([witness, steps]) => [
      witness,
      [...new Set(steps.flatMap(({ via }) => via?.connection ?? []))],
    ]),
  );
  return ({ by, via, witness }): string => {
    if (!via) return by ? operatorWords(say, by) : '';
    const number = (connections.get(witness)?.indexOf(via.connection) ?? 0) + 1;
    return say('replay.connection', { number, peer: via.peer });
  };
}

/** A, B, C and so on: short enough to stand before every entry's number. */
export function letterOf(witness: number): string {
  const letter = String.fromCharCode(65 + (witness % 26));
  return witness < 26 ? letter : letterOf(Math.floor(witness / 26) - 1) + letter;
}

/** Whatever makes the timeline less than the whole story. */
export function gapWords(
  say: Say,
  histories: readonly History[],
  unread: readonly string[],
  refusals: readonly Refusal[] = [],
): string[] {
  return [
    ...unread.map((journal, index) => {
      const why = CENTRE_REFUSALS.find((each) => each === refusals[index]);
      return say('replay.unread', { journal }) + (why ? ` ${say(`refusal.${why}`)}` : '');
    }),
    ...histories.flatMap(({ journal, copiedUntil }) =>
      copiedUntil ? say('scope.copiedUntil', { journal, time: zonedTime(say, copiedUntil) }) : [],
    ),
    ...histories.flatMap(({ journal, breaks }) => (breaks > 0 ? say('replay.broken', { journal }) : [])),
    ...histories.flatMap(({ journal, cut, through }) =>
      cut ? say('replay.cut', { journal, seq: through.seq }) : [],
    ),
  ];
}
