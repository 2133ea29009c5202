import { type Reply, refuse } from '../../shared/bridge/commands.ts';
import { type DiscrepancyCommand, draftDiscrepancy } from '../../shared/calls/discrepancy.ts';
import type { Operator } from '../../shared/journal/entry.ts';
import { type DiscrepancyRow, discrepancyRow } from '../../shared/log/rows.ts';
import type { Ledger } from './ledger.ts';

/** A record that has changed since it was shown, or has left the board, is read back from the journal, as far as the tick `since`. */
export async function fileDiscrepancy(
  ledger: Ledger,
  command: DiscrepancyCommand,
  by: Operator,
  since?: number,
): Promise<Reply<DiscrepancyRow>> {
  if (command.kinds.length === 0) return refuse('no-kind');
  const { calls, missed, lookups } = ledger.board;
  let discrepancy = draftDiscrepancy([...calls, ...missed, ...lookups], command);
  if (!discrepancy) {
    const then = await ledger.readLog(command.revision - 1, command.revision, since);
    if (!then) return refuse('unavailable');
    if (then.withheld) return refuse('signed-out');
    discrepancy = draftDiscrepancy([...then.calls, ...then.lookups], command);
  }
  if (!discrepancy) return refuse('no-such-record');
  const entry = ledger.record({ type: 'discrepancy', discrepancy, by });
  if (entry?.type !== 'discrepancy') return refuse('unavailable');
  await ledger.journal.flushed();
  return { ok: true, value: discrepancyRow(entry) };
}
