import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { readEntries } from '../../electron/station/journal/reader.ts';
import { settingsSchema } from '../../electron/station/settings/schema.ts';
import { startStation } from '../../electron/station/station.ts';
import { findCall } from '../../shared/calls/call.ts';
import { settledRows } from '../../shared/log/settled-rows.ts';
import { TestAli } from './ali.ts';
import { ManualClock } from './manual-clock.ts';
import { scratchFolder } from './scratch-folder.ts';
import { SUPERVISORS } from './supervisor.ts';

export { scratchFolder };

export const LOOPBACK_LINK = { type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['127.0.0.1'] };

/**
 * A real station at position 17, on a free loopback port and a clock that only the test moves. Options other than
 * `dataDir`, `clock` and `mode` are settings. `station` and `port` are new after a restart. It stops with the test.
 */
export async function startWorkstation({
  dataDir = scratchFolder(),
  clock = new ManualClock(),
  mode = 'live',
  ...overrides
} = {}) {
  const alis = [];
  const workstation = {
    dataDir,
    clock,

    async start(changes = {}) {
      const settings = settingsSchema.parse({
        position: '17',
        links: [LOOPBACK_LINK],
        supervisors: SUPERVISORS,
        ...overrides,
        ...changes,
      });
      workstation.station = await startStation({ settings, dataDir, mode, clock, release: '0.0.0-test' });
      [workstation.port] = workstation.station.ports();
    },

    /** An ALI that has completed its handshake, or with `open: false` has only connected. */
    async dial({ open = true, ...options } = {}) {
      const ali = await TestAli[open ? 'open' : 'dial'](workstation.port, options);
      alis.push(ali);
      return ali;
    },

    async stop() {
      for (const ali of alis.splice(0)) ali.socket.destroy();
      await workstation.station.close();
    },

    async restart(changes) {
      await workstation.stop();
      await workstation.start(changes);
    },

    view: () => workstation.station.view(),
    onScreen: () => findCall(workstation.view(), workstation.view().onScreen),
    request: (command) => workstation.station.request(command),

    /** What is in the files now. */
    entries: () => Array.fromAsync(readEntries(journalFolder(dataDir))),
    locations: () => Array.fromAsync(settledRows(readEntries(journalFolder(dataDir)))),
    journalFiles: () =>
      readdirSync(journalFolder(dataDir))
        .sort()
        .map((name) => join(journalFolder(dataDir), name)),
    journalText: () =>
      workstation
        .journalFiles()
        .map((file) => readFileSync(file, 'utf8'))
        .join(''),
  };
  await workstation.start();
  onTestFinished(() => workstation.stop());
  return workstation;
}
