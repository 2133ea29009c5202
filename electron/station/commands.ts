/** Carries out what a screen asks, once the command has been validated. */
import type { ScreenId } from '../../shared/bridge/bridge.ts';
import { type Command, DONE, isLaunchCommand, type Reply, refuse } from '../../shared/bridge/commands.ts';
import { isReviewCommand } from '../../shared/bridge/review-commands.ts';
import { type BoardCommand, decide } from '../../shared/calls/decide.ts';
import type { Operator } from '../../shared/journal/entry.ts';
import { SHIFT } from '../../shared/review/access.ts';
import type { Feed } from './feed.ts';
import { fileDiscrepancy } from './file-discrepancy.ts';
import type { Asker } from './links/asker.ts';
import { type Desk, review } from './review/desk.ts';

export interface CommandContext {
  readonly desk: Desk;
  readonly feed: Feed;
  readonly asker: Asker;
  readonly by: Operator;
  readonly newId: () => string;
}

async function act({ desk, feed, asker, by, newId }: CommandContext, command: BoardCommand): Promise<Reply> {
  const { ledger, centre } = desk;
  const id = newId();
  const needsLease = centre && command.type === 'rebid' && 'action' in decide(ledger.board, command, id);
  const lease = needsLease ? await centre.claimRebid(command.call, id) : undefined;
  // The board may have changed meanwhile. Nothing waits between this verdict and its entry.
  const verdict = decide(ledger.board, command, id);
  if ('refusal' in verdict) {
    lease?.release();
    return refuse(verdict.refusal);
  }
  if (needsLease && !lease) return refuse('rebid-elsewhere');
  const { action, request } = verdict;
  ledger.record({ type: 'action', action, by });
  feed.flush();
  // A request leaves only once it is journalled, so that no crash can let a second rebid follow it early.
  await ledger.journal.flushed();
  if (request && 'sentOn' in action) asker.send(request, action.sentOn);
  return DONE;
}

export async function carryOut(context: CommandContext, command: Command, screen?: ScreenId): Promise<Reply> {
  const { desk, by } = context;
  if (isLaunchCommand(command)) return refuse('wrong-mode');
  if (isReviewCommand(command)) return review(desk, command, screen);
  const { ledger, session, shelf } = desk;
  const supervised = session.supervisorAt(screen) !== null;
  // By ticks, so that setting the machine's clock back opens no history.
  const since = supervised ? undefined : ledger.journal.now().tick - SHIFT;
  switch (command.type) {
    case 'read-log': {
      const { after, through, journal = shelf.own } = command;
      if (journal !== shelf.own && !supervised) return refuse('signed-out');
      const page = await (journal === shelf.own
        ? ledger.readLog(after, through, since)
        : shelf.readLog(journal, after, through));
      return page ? { ok: true, value: page } : refuse('unavailable');
    }
    case 'report-discrepancy':
      return fileDiscrepancy(ledger, command, by, since);
    case 'dismiss':
      return ledger.dismissDamage(command.notice, by) ? DONE : act(context, command);
    default:
      return act(context, command);
  }
}
