/** What training tells the trainer's panel about its scenarios. */
import type { Language } from './vocabulary.ts';

export type Words = Readonly<Record<Language, string>>;

export type ListedScenario =
  | { readonly kind: 'ready'; readonly name: string; readonly title: Words; readonly about?: Words }
  | { readonly kind: 'faulty'; readonly name: string; readonly problem: string };

export interface ScenarioList {
  /** Where a trainer's own files go. */
  readonly folder: string;
  readonly scenarios: readonly ListedScenario[];
}

export type ScenarioProgress =
  | { readonly state: 'idle' }
  | { readonly state: 'playing' | 'ended'; readonly title: Words; readonly instruction?: Words };
