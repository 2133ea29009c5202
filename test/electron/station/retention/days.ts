import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { auditJournal } from '../../../../electron/station/journal/audit.ts';
import { DAY } from '../../../../shared/time.ts';
import { callTerminated, wireline } from '../../../support/messages.ts';
import { SUPERVISORS, signIn } from '../../../support/supervisor.ts';
import { startWorkstation } from '../../../support/workstation.ts';

/** A workstation that begins on 4 June, and is switched off overnight. */
export async function startDays(settings) {
  const desk = await startWorkstation({ supervisors: SUPERVISORS, ...settings });
  let calls = 0;
  const days = {
    desk,
    folder: join(desk.dataDir, 'journal'),
    /** Gives the call's ref. */
    async call(customerName, make = wireline) {
      const fields = make({
        customerName,
        callId: `90255501${++calls}`,
        callbackNumber: `90255501${10 + calls}`,
      });
      const ali = await desk.dial();
      await ali.push(fields);
      const { key } = (make === wireline ? desk.view().calls : desk.view().missed).at(-1);
      if (make === wireline) await ali.push(callTerminated(fields));
      return { journal: desk.view().workstation, key };
    },
    async pass(count, changes) {
      for (let day = 0; day < count; day++) {
        await desk.stop();
        desk.clock.advance(DAY);
        await desk.start(changes);
        await desk.station.prune();
      }
    },
    async supervise(command) {
      if (!desk.view().supervisor) await signIn(desk);
      return desk.request(command);
    },
    hold: (ref) => days.supervise({ type: 'hold', refs: [ref], reason: 'Coroner' }),
    holds: async () => (await days.supervise({ type: 'read-holds' })).value.holds,
    onDisk: (folder = days.folder) =>
      readdirSync(folder)
        .sort()
        .map((name) => name.slice(5, 10)),
    findings: async (folder = days.folder) => (await auditJournal(folder)).findings,
    /** Every file of the data folder. */
    allText: () =>
      readdirSync(desk.dataDir, { recursive: true })
        .map((name) => join(desk.dataDir, name))
        .filter((path) => statSync(path).isFile())
        .map((path) => (path.endsWith('.gz') ? gunzipSync(readFileSync(path)) : readFileSync(path)))
        .join(''),
    /** The calls of a log that is rebuilt from nothing. */
    async rebuilt(journal) {
      const found = new Map();
      const { logHead } = desk.view().journals.find((each) => each.journal === journal) ?? desk.view();
      for (let through = logHead; through > 0; ) {
        const { value } = await days.supervise({ type: 'read-log', after: 0, through, journal });
        for (const call of value.calls) if (!found.has(call.key)) found.set(call.key, call);
        through = value.after;
      }
      return [...found.values()];
    },
  };
  return days;
}
