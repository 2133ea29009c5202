/** What is worth a sound or a spoken word: the difference between two states of the screen. */

import type { ConsoleView } from '../../shared/bridge/feed.ts';
import { type Call, isLive, tellingLinks } from '../../shared/calls/call.ts';

export type Happening =
  | { readonly kind: 'call' | 'location' | 'preview' | 'missed'; readonly call: Call }
  | { readonly kind: 'link-lost'; readonly linksLeft: number }
  | { readonly kind: 'silent' };

export interface Watched {
  readonly view: Pick<ConsoleView, 'calls' | 'missed' | 'links' | 'onScreen'>;
  readonly silent: boolean;
}

/** Accepting a preview changes what is in force, but brings no report, and so is no news. */
function arrivalsFor(call: Call, earlier: Call | undefined): Happening[] {
  const handedHere = call.held && !earlier?.held && !call.taken && (call.phone ?? call.unclaimed);
  if (!earlier || handedHere) return [{ kind: 'call', call }];
  const isNew = (report?: string): boolean => !!report && !earlier.reports.some(({ id }) => id === report);
  if (isNew(call.preview)) return [{ kind: 'preview', call }];
  return isNew(call.inForce) ? [{ kind: 'location', call }] : [];
}

function aboutCalls({ view: before }: Watched, { view: after }: Watched): Happening[] {
  if (before.calls === after.calls && before.missed === after.missed) return [];
  const earlier = new Map([...before.calls, ...before.missed].map((call) => [call.key, call]));
  const isOurs = (call: Call): boolean => call.key === after.onScreen || (call.held && isLive(call));
  return [
    ...after.calls.filter(isOurs).flatMap((call) => arrivalsFor(call, earlier.get(call.key))),
    ...after.missed
      .filter(({ key }) => !earlier.get(key)?.missed)
      .map((call): Happening => ({ kind: 'missed', call })),
  ];
}

function linksUp({ view }: Watched): number {
  return tellingLinks(view.links).filter(({ state }) => state === 'up').length;
}

/** An ALI that dials again before its old connection has timed out briefly has two. Losing the spare is no loss. */
function lostALink(before: Watched, after: Watched): boolean {
  const expected = tellingLinks(after.view.links).filter(({ extra }) => !extra).length;
  return linksUp(after) < Math.min(linksUp(before), expected);
}

export function happeningsBetween(before: Watched, after: Watched): Happening[] {
  const happenings = aboutCalls(before, after);
  if (lostALink(before, after)) happenings.push({ kind: 'link-lost', linksLeft: linksUp(after) });
  if (after.silent && !before.silent) happenings.push({ kind: 'silent' });
  return happenings;
}
