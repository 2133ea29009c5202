/** What a `review` entry of the journal records. Kinds and fields may be added, and never changed. */

import type { HoldAct } from '../journal/pruning.ts';
import type { ImportOutcome } from './journals.ts';

/** What the page does by itself, once the station has allowed it and journalled it. */
export const PAGE_ACTS = ['search', 'view', 'export', 'print'] as const;
export const MAX_SUBJECT_LENGTH = 4000;

export interface PageAct {
  readonly kind: (typeof PAGE_ACTS)[number];
  /** What was searched for, looked at, exported or printed. */
  readonly subject: string;
  readonly format?: string | undefined;
  readonly count?: number | undefined;
}

export type SignOutCause = 'asked' | 'idle' | 'replaced' | 'screen-closed' | 'stopping';

/** From a note that `ali-console export` left. Its `by` is the operating system's account, as the note gives it. */
export type CommandExportAct =
  | {
      readonly kind: 'command-export';
      readonly exportedAt: string;
      readonly subject: string;
      readonly format: string;
    }
  | { readonly kind: 'unreadable-export-note'; readonly file: string };

export type ReviewAct =
  | HoldAct
  | PageAct
  | CommandExportAct
  | { readonly kind: 'import'; readonly outcome: ImportOutcome }
  | { readonly kind: 'sign-in' }
  /** Its `by` is empty unless the name is a supervisor's, since people type passwords in the wrong field. */
  | { readonly kind: 'sign-in-failed' }
  | { readonly kind: 'sign-out'; readonly cause: SignOutCause };
