import { type RefObject, useEffect, useState } from 'react';

/** A row that is cut by less than this share of its height still reads. */
const READABLE = 0.75;

/** How many rows of `list` lie beyond the part of it that is scrolled into view. */
export function useOutOfView(list: RefObject<HTMLElement | null>): number {
  const [count, setCount] = useState(0);
  useEffect(() => {
    const root = list.current;
    if (!root) return undefined;
    const unseen = new Set<Element>();
    const sight = new IntersectionObserver(
      (changes) => {
        for (const { target, intersectionRatio } of changes) {
          if (intersectionRatio < READABLE && target.isConnected) unseen.add(target);
          else unseen.delete(target);
        }
        setCount(unseen.size);
      },
      { root, threshold: READABLE },
    );
    const watchRows = (): void => {
      sight.disconnect();
      unseen.clear();
      if (root.childElementCount === 0) setCount(0);
      for (const row of root.children) sight.observe(row);
    };
    const rows = new MutationObserver(watchRows);
    rows.observe(root, { childList: true });
    watchRows();
    return (): void => {
      rows.disconnect();
      sight.disconnect();
    };
  }, [list]);
  return count;
}
