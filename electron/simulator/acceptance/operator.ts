/** The person at the workstation. Each prompt has words for them, and the same thing as data for a script. */

export type Action =
  | { readonly kind: 'rebid' | 'accept' | 'take' | 'nothing' | 'dismiss' | 'mark-handled' }
  | { readonly kind: 'look-up'; readonly number: string };

export type Sight =
  | { readonly kind: 'fix'; readonly latitude: number; readonly longitude: number }
  | { readonly kind: 'error' | 'no-record' | 'rebid-unavailable' | 'ended' | 'not-ours' }
  | { readonly kind: 'one-call' | 'missed' | 'listing'; readonly number: string }
  | { readonly kind: 'alert'; readonly text: string };

export interface Operator {
  /** False when there is no way to put a question. */
  readonly canAnswer: boolean;
  /** An instruction stands until the next one. */
  tell(words: string, action: Action): void;
  /** Resolves with nothing when the question was skipped or nobody is there. */
  ask(words: string, sight: Sight): Promise<boolean | undefined>;
}
