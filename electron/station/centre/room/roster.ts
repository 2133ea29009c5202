/** The workstations that have joined lately, so that the room can list one that is off. */
import { type RosterEntry, rosterEntrySchema } from '../../../../shared/centre/announcement.ts';
import { HOUR } from '../../../../shared/time.ts';
import { type Bus, type Joined, pause } from '../bus.ts';
import { ROSTER, speakerOf, subjectOf } from '../names.ts';
import { decode, encode } from '../wire.ts';

const WORK = 'roster';

/** Again each hour, since an entry expires. */
export function keepOnRoster(bus: Bus, entry: RosterEntry): void {
  bus.whileJoined(WORK, async ({ js, member }, signal) => {
    while (!signal.aborted) {
      await js.publish(subjectOf('roster', member), encode(entry));
      bus.failures.delete(WORK);
      await pause(HOUR, signal);
    }
  });
}

/** By member. */
export async function readRoster(bus: Bus, { jsm }: Joined, most: number): Promise<Map<string, RosterEntry>> {
  const { state } = await jsm.streams.info(ROSTER, { subjects_filter: subjectOf('roster', '*') });
  const roster = new Map<string, RosterEntry>();
  for (const subject of Object.keys(state.subjects ?? {}).slice(0, most)) {
    const stored = await jsm.streams.getMessage(ROSTER, { last_by_subj: subject });
    const entry = stored && decode(rosterEntrySchema, stored.data);
    if (entry) roster.set(speakerOf(subject), entry);
    else if (stored) bus.refusedMessages++;
  }
  return roster;
}
