import type { KeyboardEvent } from 'react';

/** Moves the focus from row to row of the element that it listens on. It opens nothing: Enter does that. */
export function moveAmongRows(event: KeyboardEvent<HTMLElement>): void {
  const { key, target, currentTarget } = event;
  if (target instanceof HTMLInputElement || event.altKey || event.ctrlKey || event.metaKey) return;
  const rows = [...currentTarget.children].filter((row) => row.querySelector('button'));
  const from = rows.findIndex((row) => row.contains(target as Node));
  const to = { ArrowUp: from - 1, ArrowDown: from + 1, Home: 0, End: rows.length - 1 }[key];
  if (to === undefined) return;
  event.preventDefault();
  rows[to]?.querySelector('button')?.focus({ preventScroll: true });
  rows[to]?.scrollIntoView({ block: 'nearest' });
}
