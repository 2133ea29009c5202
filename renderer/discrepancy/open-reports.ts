/** The records that have a report open. They are kept apart from the call on screen, so that no arriving call disturbs one. */
import { useSyncExternalStore } from 'react';
import type { ShownRecord } from '../../shared/journal/entry.ts';
import type { Undo } from '../../shared/time.ts';

const listeners = new Set<() => void>();
const openers = new Set<() => void>();
let open: readonly ShownRecord[] = [];

function listen(to: Set<() => void>, listener: () => void): Undo {
  to.add(listener);
  return (): void => void to.delete(listener);
}

function subscribe(listener: () => void): Undo {
  return listen(listeners, listener);
}

function setOpen(records: readonly ShownRecord[]): void {
  open = records;
  for (const listener of listeners) listener();
}

/** A call has one report open, whichever of its records is in force. Each answer to a lookup has its own. */
export function reportKey({ source, owner, report }: ShownRecord): string {
  return source === 'call' ? owner : report;
}

function without(shown: ShownRecord): ShownRecord[] {
  return open.filter((each) => reportKey(each) !== reportKey(shown));
}

/** A report that is already open comes to the top with its text. */
export function openReport(shown: ShownRecord): void {
  setOpen([shown, ...without(shown)]);
  for (const opener of openers) opener();
}

export function closeReport(shown: ShownRecord): void {
  setOpen(without(shown));
}

/** For the layout, which must bring the form into view. */
export function onReportOpened(listener: () => void): Undo {
  return listen(openers, listener);
}

/** Newest first. */
export function useOpenReports(): readonly ShownRecord[] {
  return useSyncExternalStore(subscribe, () => open);
}
