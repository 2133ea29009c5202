/** The room as a supervisor's workstation has heard it, and which of its workstations need attention. */
import { tellingLinks } from '../calls/call.ts';
import { SECOND } from '../time.ts';
import type { Announcement, RosterEntry } from './announcement.ts';
import { isFarBehind } from './status.ts';

export const HEARTBEAT = 2 * SECOND;

/** Three missed heartbeats, and half of one for a busy machine. */
export const ROOM_SILENCE = 3.5 * HEARTBEAT;

interface Named {
  readonly key: string;
  readonly member: string;
}

export interface Heard extends Named, Announcement {
  readonly presence: 'live' | 'silent' | 'quit';
  /** Milliseconds since it was heard, on the listener's clock. */
  readonly quiet: number;
}

/** It is on the centre's roster, and has said nothing since the room was opened. */
export interface Unheard extends Named, RosterEntry {
  readonly presence: 'awaited' | 'off';
}

export type Workstation = Heard | Unheard;

export type RoomAnswer =
  { readonly kind: 'alone' } | { readonly kind: 'room'; readonly workstations: readonly Workstation[] };

export function isHeard(workstation: Workstation): workstation is Heard {
  return 'quiet' in workstation;
}

/** The workstation's own tick by now. No two machines' clocks are compared. */
export function tickAt({ now, quiet }: Heard): number {
  return now + quiet;
}

/** The worst first. A desk that is switched off with no call is no trouble. */
const STANDINGS = ['danger', 'caution', 'well', 'away'] as const;

export type Standing = (typeof STANDINGS)[number];

export function standingOf(workstation: Workstation): Standing {
  if (!isHeard(workstation)) return 'away';
  const { presence, call, links, alarms, behind } = workstation;
  if (presence !== 'live') return presence === 'silent' || call ? 'danger' : 'away';
  if (alarms.includes('journal-failing') || !tellingLinks(links).some(({ state }) => state === 'up'))
    return 'danger';
  return alarms.length > 0 || isFarBehind(behind) || links.some(({ state }) => state !== 'up')
    ? 'caution'
    : 'well';
}

/** As numbers, and with `*` among them too. */
export const byPosition = new Intl.Collator('en', { numeric: true }).compare;

/** Trouble first, and then by position, so that a call's coming and going moves no row. */
export function inOrder(workstations: readonly Workstation[]): Workstation[] {
  const rank = (each: Workstation): number => STANDINGS.indexOf(standingOf(each));
  return workstations.toSorted(
    (a, b) =>
      rank(a) - rank(b) ||
      byPosition(a.position, b.position) ||
      Number(a.key > b.key) - Number(a.key < b.key),
  );
}

/** The release that most live workstations run. `own` settles a tie. */
export function usualRelease(workstations: readonly Workstation[], own: string): string {
  const releases = workstations.filter(({ presence }) => presence === 'live').map(({ release }) => release);
  const count = (release: string): number => releases.filter((each) => each === release).length;
  return [...new Set(releases)].reduce((usual, next) => (count(next) > count(usual) ? next : usual), own);
}
