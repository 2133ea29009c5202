/** The journals that a station holds, each named by its workstation's identity. */

export const MAX_PATH_LENGTH = 4096;

/** The copy of another workstation's journal. */
export interface ImportedJournal {
  readonly journal: string;
  /** The number of its last entry. */
  readonly logHead: number;
  /** Changes when entries are added below `logHead`, so that a log of it must be read again. */
  readonly edition: string;
}

/** The first thing wrong with a chain. `through` is `seq` when it touches one entry. */
export interface Break {
  readonly kind: 'changed' | 'replaced' | 'removed' | 'reordered' | 'never-stored' | 'unreadable-file';
  readonly seq: number;
  readonly through: number;
}

export type Verdict = { readonly journal: string; readonly checkedAt: string } & (
  | { readonly kind: 'unreadable'; readonly cause: string }
  | {
      readonly kind: 'checked';
      /** The times of its first and last entries, if any is sound. */
      readonly period?: { readonly from: string; readonly to: string };
      readonly last: { readonly seq: number; readonly hash: string };
      /** Absent when the chain is whole. */
      readonly broken?: Break;
    }
);

/** Why nothing was taken from a folder. */
export type ImportRefusal =
  | { readonly kind: 'no-journal' | 'no-entries' | 'not-absolute' | 'own' | 'training' | 'live' }
  | { readonly kind: 'too-many' | 'too-wide'; readonly limit: number }
  | { readonly kind: 'contradicts' | 'malformed'; readonly seq: number }
  | { readonly kind: 'failed'; readonly cause: string };

export type ImportOutcome = { readonly folder: string; readonly journal?: string } & (
  | ImportRefusal
  | { readonly kind: 'added' | 'extended'; readonly entries: number }
  | { readonly kind: 'unchanged' }
);

/** The station's long work on journals, which runs one task at a time. */
export interface JournalWork {
  readonly running?: { readonly task: 'import' | 'verify'; readonly percent: number };
  /** Of the last import. */
  readonly outcomes: readonly ImportOutcome[];
  readonly verdicts: readonly Verdict[];
}
