import type { KeyboardEvent, ReactNode } from 'react';
import { useSay } from '../text/catalogue.ts';

export const TABS = ['calls', 'audit', 'patterns', 'journals', 'room'] as const;

export type Tab = (typeof TABS)[number];

interface Props {
  readonly chosen: Tab;
  readonly choose: (tab: Tab) => void;
}

/** As the ARIA Authoring Practices have tabs: one stop for the Tab key, and arrows among them. */
export function ReviewTabs({ chosen, choose }: Props): ReactNode {
  const say = useSay();
  function move({ key, currentTarget }: KeyboardEvent<HTMLElement>): void {
    const from = TABS.indexOf(chosen);
    const to = { ArrowLeft: from - 1, ArrowRight: (from + 1) % TABS.length, Home: 0, End: -1 }[key];
    const tab = to === undefined ? undefined : TABS.at(to);
    if (!tab) return;
    choose(tab);
    currentTarget.querySelector<HTMLElement>(`#review-tab-${tab}`)?.focus();
  }
  return (
    <div role="tablist" aria-label={say('review.tabs')} onKeyDown={move}>
      {TABS.map((tab) => (
        <button
          key={tab}
          id={`review-tab-${tab}`}
          type="button"
          role="tab"
          aria-selected={tab === chosen}
          tabIndex={tab === chosen ? 0 : -1}
          onClick={() => choose(tab)}
        >
          {say(`review.tab.${tab}`)}
        </button>
      ))}
    </div>
  );
}
