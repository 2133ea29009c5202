/** The words of a discrepancy report on paper. */
import type { AliRecord } from '../../shared/ali/record.ts';
import { formatNumber } from '../../shared/ali/telephone.ts';
import type { ConsoleView } from '../../shared/bridge/feed.ts';
import type { DiscrepancyRow } from '../../shared/log/rows.ts';
import { recordFields } from '../call/record-fields.ts';
import type { SheetText } from '../print/Sheet.tsx';
import { unrealWarning } from '../print/unreal-warning.ts';
import type { Say } from '../text/catalogue.ts';
import { callerNumber } from '../text/meanings.ts';
import { line, zonedTime } from '../text/quantities.ts';

/** BID-0013 table 12 gives wrong displays to the data provider. The carrier's number is for traces, and is no substitute. */
export function troubleNumber(say: Say, { dataProvider }: AliRecord): string {
  return dataProvider?.number ? formatNumber(dataProvider.number) : say('discrepancy.noTrouble');
}

export function discrepancySheet(
  say: Say,
  { shown, kinds, correction, note, filedAt, by, revision }: DiscrepancyRow,
  { mode, workstation }: Pick<ConsoleView, 'mode' | 'workstation'>,
): SheetText {
  const { record } = shown;
  const absent = say('caller.absent');
  const position = by.position !== '*' && say('state.position', { position: by.position });
  return {
    locale: say.locale,
    title: say('discrepancy.title'),
    warning: unrealWarning(say, mode === 'training', record.simulated),
    summary: [
      {
        title: say('discrepancy.provider'),
        fields: [
          [say('caller.name'), line(record.dataProvider?.name, record.dataProvider?.id) || absent],
          [say('discrepancy.trouble'), troubleNumber(say, record)],
        ],
      },
      {
        title: say('discrepancy.tab'),
        fields: [
          [say('discrepancy.number'), callerNumber(say, shown.number)],
          [say('discrepancy.kinds'), line(...kinds.map((kind) => say(`discrepancy.kind.${kind}`)))],
          [say('discrepancy.correction'), correction || absent],
          [say('discrepancy.note'), note || absent],
          [say('discrepancy.source'), say(`discrepancy.source.${shown.source}`)],
          [say('discrepancy.received'), zonedTime(say, shown.receivedAt)],
          [say('discrepancy.filedAt'), zonedTime(say, filedAt)],
          [say('discrepancy.by'), line(by.user, position)],
        ],
      },
    ],
    // Fields that no standard names have no bound, and would run over the page. The journal entry holds them.
    details: recordFields(say, { ...record, otherFields: [] }).map(({ title, fields }) => ({
      title: say('discrepancy.asShown', { title }),
      fields,
    })),
    footer: line(
      say('discrepancy.private'),
      say('app.name'),
      say('discrepancy.reference', { workstation, seq: revision }),
    ),
  };
}
