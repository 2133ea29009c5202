import { expect } from 'vitest';
import { listJournals } from '../../../../../electron/station/centre/journals/copies.ts';
import { knownCopies } from '../../../../../electron/station/centre/journals/resume.ts';
import { CALLS } from '../../../../../electron/station/centre/names.ts';
import { storedSubjects } from '../../../../../electron/station/centre/retention/stored.ts';
import { DAY, HOUR } from '../../../../../shared/time.ts';
import { centreForTest, untilJoined } from '../../../../support/joined.ts';
import { ManualClock } from '../../../../support/manual-clock.ts';
import { startDays } from '../../retention/days.ts';

/** The servers' clock cannot be injected, so these tests set theirs in the days before the real one. */
const TODAY = Math.floor(Date.now() / DAY);

export const daysAgo = (count, hours = 12) => new Date((TODAY - count) * DAY + hours * HOUR).toISOString();
export const agesOf = (days) =>
  [...new Set(days.map((day) => TODAY - Date.parse(day.slice(0, 10)) / DAY))].filter((age) => age > 0);

/** A station that is alone, `age` days ago, until `join`. */
export async function startPast(centre, member, age, settings) {
  const days = await startDays({
    clock: new ManualClock(age ? daysAgo(age) : new Date().toISOString()),
    ...settings,
  });
  const { desk } = days;
  return {
    ...days,
    async callOn(age, name) {
      desk.clock.setWall(daysAgo(age));
      return days.call(name);
    },
    /** Settles once its journal so far is at the centre. */
    async join(changes, wall = new Date().toISOString()) {
      await desk.stop();
      desk.clock.setWall(wall);
      await desk.start({ psap: centre.psap(member), ...changes });
      await untilJoined(desk);
      await desk.station.prune();
      await days.supervise({ type: 'read-holds' });
      const { seq } = (await desk.entries()).at(-1);
      const connection = await centre.connect(member);
      await expect
        .poll(async () => (await knownCopies(connection, member))[0]?.end.seq, { timeout: 10_000 })
        .toBeGreaterThanOrEqual(seq);
    },
    centreHolds: async () => (await days.supervise({ type: 'read-holds' })).value.centre,
    faults: () => desk.view().alarms.map(({ kind, cause }) => `${kind}: ${cause}`),
    localAges: () => agesOf(desk.journalFiles().map((path) => path.slice(-30))),
  };
}

/** `desk-17` has had a call on each day from six to three days ago, and has not yet joined. */
export async function startHistory(options) {
  const centre = await centreForTest({
    workstations: ['desk-17', 'desk-18'],
    supervisors: ['supervisor', 'deputy'],
    ...options,
  });
  const reader = await centre.connect('supervisor');
  const first = await startPast(centre, 'desk-17', 6);
  const refs = {};
  for (const age of [6, 5, 4, 3]) refs[age] = await first.callOn(age, `CALLER OF DAY ${age}`);
  return {
    centre,
    reader,
    first,
    refs,
    async supervisor(settings, member = 'supervisor') {
      const machine = await startPast(centre, member, 0);
      await machine.join(settings);
      return machine;
    },
    /** How old the days are that the centre has, leaving out today. */
    kept: async (member = 'desk-17') =>
      agesOf((await listJournals(reader, member)).flatMap(({ files }) => files)),
    listed: async () =>
      agesOf(
        (await storedSubjects(reader.jsm, CALLS, 'ali.calls.>')).map((subject) => subject.slice(-10)).sort(),
      ),
  };
}
