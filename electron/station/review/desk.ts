/** The one gate for review: a command reaches its handler only from the screen where a supervisor is signed in. */

import type { ScreenId } from '../../../shared/bridge/bridge.ts';
import { DONE, type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { ReviewCommand } from '../../../shared/bridge/review-commands.ts';
import type { Mode } from '../../../shared/journal/entry.ts';
import type { ReviewAct } from '../../../shared/review/act.ts';
import type { JobProgress } from '../../../shared/review/progress.ts';
import type { Clock } from '../../../shared/time.ts';
import type { Centre } from '../centre/centre.ts';
import type { Question } from '../centre/review/messages.ts';
import type { Ledger } from '../ledger.ts';
import { answerHolds } from '../retention/holds.ts';
import type { Retention } from '../retention/retention.ts';
import type { JournalTasks } from './journal-tasks.ts';
import { readHistory } from './read-history.ts';
import { readRoom } from './read-room.ts';
import { readUptime } from './read-uptime.ts';
import type { Session } from './session.ts';
import type { Shelf } from './shelf.ts';

export interface Desk {
  /** Absent where the station works alone by its settings. */
  readonly centre?: Centre;
  readonly session: Session;
  readonly ledger: Ledger;
  readonly journalTasks: JournalTasks;
  readonly retention: Retention;
  readonly shelf: Shelf;
  readonly mode: Mode;
  readonly dataDir: string;
  readonly clock: Clock;
  /** Only training has one, so a live station holds no code that can make up a call. */
  readonly practiceMonth?: { advance(shelf: Shelf): Promise<JobProgress> };
}

/** What a command's handler is given. */
export interface ReviewContext extends Omit<Desk, 'session'> {
  readonly supervisor: string;
  /** Journals an act in the supervisor's name and waits for the flush. Rejects when the journal cannot take it. */
  note(act: ReviewAct): Promise<void>;
  askCentre(question: Question): Promise<Reply>;
}

function contextFor(supervisor: string, { session, ...rest }: Desk): ReviewContext {
  async function note(act: ReviewAct): Promise<void> {
    if (!rest.ledger.record({ type: 'review', by: supervisor, act })) {
      throw new Error('The journal is taking no entries');
    }
    await rest.ledger.journal.flushed();
  }
  const who = session.signedIn;
  const askCentre = async (question: Question): Promise<Reply> =>
    rest.centre && who ? rest.centre.review.ask(question, who) : refuse('centre-away');
  return { ...rest, supervisor, note, askCentre };
}

export async function review(desk: Desk, command: ReviewCommand, screen?: ScreenId): Promise<Reply> {
  const { session } = desk;
  if (command.type === 'sign-in') return session.signIn(command.name, command.password, screen);
  const supervisor = session.supervisorAt(screen);
  if (supervisor === null) return refuse('signed-out');
  const context = contextFor(supervisor, desk);
  switch (command.type) {
    case 'sign-out':
      session.signOut('asked');
      return DONE;
    case 'stay-signed-in':
      session.stay();
      return DONE;
    case 'make-practice-month':
      return desk.practiceMonth
        ? { ok: true, value: await desk.practiceMonth.advance(desk.shelf) }
        : refuse('wrong-mode');
    case 'read-room':
      return readRoom(context);
    case 'read-uptime':
      return readUptime(context, command);
    case 'read-holds':
    case 'hold':
    case 'release-hold':
      return answerHolds(context, command);
    case 'read-history':
      return readHistory(context, command);
    case 'reach-centre':
    case 'search-centre':
    case 'select-at-centre':
    case 'read-selection':
    case 'read-centre-locations':
      return context.askCentre(command);
    case 'import-journals':
      return desk.journalTasks.startImport(command.path, context.note) ? DONE : refuse('journals-busy');
    case 'verify-journals':
      return desk.journalTasks.startVerify(command.which) ? DONE : refuse('journals-busy');
    case 'note-review':
      await context.note(command.act);
      return DONE;
  }
}
