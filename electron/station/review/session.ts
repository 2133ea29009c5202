/** Who is signed in, and at which screen. It is held in memory alone, so a restart signs them out. */
import type { ScreenId } from '../../../shared/bridge/bridge.ts';
import { DONE, type Reply, refuse } from '../../../shared/bridge/commands.ts';
import type { FeedEvent } from '../../../shared/bridge/feed.ts';
import type { Mode } from '../../../shared/journal/entry.ts';
import { IDLE_LIMIT, type SignInMethod, TRAINEE_NAME } from '../../../shared/review/access.ts';
import type { SignOutCause } from '../../../shared/review/act.ts';
import type { JournalWork } from '../../../shared/review/journals.ts';
import type { Clock, Undo } from '../../../shared/time.ts';
import type { Ledger } from '../ledger.ts';
import { survive } from '../report-defect.ts';
import type { Supervisor } from '../settings/supervisors-schema.ts';
import { PasswordCheck } from './password-check.ts';

const NO_WORK: JournalWork = { outcomes: [], verdicts: [] };

interface Options {
  readonly supervisors: readonly Supervisor[];
  readonly mode: Mode;
  readonly ledger: Pick<Ledger, 'record'>;
  readonly clock: Clock;
  /** Must tell the screens before it returns, since what each may be told depends on who is signed in now. */
  readonly onChange: () => void;
}

/** A supervisor's machine checks these for itself, and may be reached only long after the sign-in. */
export interface SignedIn {
  readonly name: string;
  readonly password: string;
}

export class Session {
  readonly method: SignInMethod;
  readonly #options: Options;
  readonly #check: PasswordCheck;
  readonly #closedScreens = new WeakSet<ScreenId>();
  #holder: { readonly who: SignedIn; readonly screen: ScreenId | undefined } | undefined;
  #cancelIdle: Undo | undefined;
  #closed = false;

  constructor(options: Options) {
    const { supervisors, mode, clock } = options;
    const live = supervisors.length > 0 ? 'password' : 'nobody';
    this.method = mode === 'training' ? 'trainee' : live;
    this.#options = options;
    this.#check = new PasswordCheck(supervisors, clock);
  }

  /** At whichever screen. */
  get supervisor(): string | null {
    return this.#holder?.who.name ?? null;
  }

  /** The same object until they sign out. */
  get signedIn(): SignedIn | undefined {
    return this.#holder?.who;
  }

  supervisorAt(screen: ScreenId | undefined): string | null {
    const at = this.#holder?.screen;
    return at === undefined || at === screen ? this.supervisor : null;
  }

  /** A screen is told of a sign-in only if it is its own, and of the `work` on journals only while that lasts. */
  asSeenAt(screen: ScreenId | undefined, event: FeedEvent, work: JournalWork): FeedEvent {
    const supervisor = this.supervisorAt(screen);
    const seen = { supervisor, journalWork: supervisor === null ? NO_WORK : work };
    if (event.type === 'snapshot') return { ...event, view: { ...event.view, ...seen } };
    if (event.type !== 'patch') return event;
    const { rest } = event.patch;
    if (!('supervisor' in rest || 'journalWork' in rest)) return event;
    return { ...event, patch: { ...event.patch, rest: { ...rest, ...seen } } };
  }

  async signIn(name: string, password: string, screen: ScreenId | undefined): Promise<Reply> {
    if (this.method === 'trainee') return this.#admit({ name: TRAINEE_NAME, password: '' }, screen);
    const attempt = await this.#check.attempt(name, password);
    if (attempt.kind === 'too-soon') return refuse('too-many-tries');
    if (attempt.kind === 'right') return this.#admit({ name: attempt.name, password }, screen);
    this.#options.ledger.record({ type: 'review', by: attempt.name, act: { kind: 'sign-in-failed' } });
    return refuse('wrong-password');
  }

  /** Starts the idle time again. */
  stay(): void {
    this.#cancelIdle?.();
    if (!this.#holder) return;
    this.#cancelIdle = this.#options.clock.after(IDLE_LIMIT, () =>
      survive('signing out', () => this.signOut('idle')),
    );
  }

  signOut(cause: SignOutCause): void {
    const by = this.supervisor;
    if (by === null) return;
    this.#holder = undefined;
    this.#cancelIdle?.();
    this.#options.ledger.record({ type: 'review', by, act: { kind: 'sign-out', cause } });
    this.#options.onChange();
  }

  screenClosed(screen: ScreenId): void {
    this.#closedScreens.add(screen);
    if (this.#holder?.screen === screen) this.signOut('screen-closed');
  }

  close(): void {
    this.#closed = true;
    this.signOut('stopping');
  }

  #admit(who: SignedIn, screen: ScreenId | undefined): Reply {
    // Either may have happened while the password was being checked.
    if (this.#closed || (screen && this.#closedScreens.has(screen))) return refuse('unavailable');
    this.signOut('replaced');
    if (!this.#options.ledger.record({ type: 'review', by: who.name, act: { kind: 'sign-in' } })) {
      return refuse('unavailable');
    }
    this.#holder = { who, screen };
    this.stay();
    this.#options.onChange();
    return DONE;
  }
}
