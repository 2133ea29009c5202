import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auditJournal } from '../../electron/station/journal/audit.ts';
import { journalFolder } from '../../electron/station/journal/files.ts';
import { readEntries } from '../../electron/station/journal/reader.ts';
import { settledRows } from '../../shared/log/settled-rows.ts';
import { TestAli } from '../support/ali.ts';
import { wireline } from '../support/messages.ts';
import { newSite } from '../support/site.ts';
import { spawnStation } from '../support/station-process.ts';
import { startWorkstation } from '../support/workstation.ts';

const KILLS = Number(process.env.KILLS ?? 3);
const IN_FLIGHT = 8;
const PATIENT = ['env', `NODE_OPTIONS=--import=${new URL('patient-clock.ts', import.meta.url)}`];

describe.skipIf(process.platform === 'win32')('a station that is killed', () => {
  it('has every location that it acknowledged to either ALI, once, in a whole chain', {
    timeout: KILLS * 20_000,
  }, async () => {
    const site = await newSite();
    const acknowledged = new Set();
    let calls = 0;
    for (const answers of fc.sample(fc.noBias(fc.integer({ min: 1, max: 200 })), {
      seed: 911,
      numRuns: KILLS,
    })) {
      const station = await spawnStation(site, PATIENT);
      const alis = [await TestAli.open(site.port), await TestAli.open(site.port)];
      let left = answers;
      const push = async (ali, call) => {
        await ali.push(call);
        acknowledged.add(call.customerName);
        if (--left === 0) station.child.kill('SIGKILL');
      };
      const keepCalling = async () => {
        for (;;) {
          const call = wireline({ customerName: `CALLER ${++calls}` });
          await Promise.all(alis.map((ali) => push(ali, call)));
        }
      };
      await Promise.allSettled(Array.from({ length: IN_FLIGHT }, keepCalling));
      expect(left).toBeLessThanOrEqual(0);
      await station.stop('SIGKILL');
    }

    const desk = await startWorkstation({ dataDir: site.dataDir });
    const folder = journalFolder(site.dataDir);
    const logged = (await Array.fromAsync(settledRows(readEntries(folder)))).map((row) => row.customerName);
    expect([...acknowledged.difference(new Set(logged))]).toEqual([]);
    expect(new Set(logged).size).toBe(logged.length);
    expect(desk.onScreen()).toBeDefined();
    expect((await auditJournal(folder)).findings).toEqual([]);
  });

  it('leaves no lock behind, though it holds one for as long as it is only frozen', async () => {
    const site = await newSite();
    const station = await spawnStation(site);
    const second = () => startWorkstation({ dataDir: site.dataDir });
    await expect(second()).rejects.toThrow(`Another station (process ${station.child.pid}, run by`);
    station.child.kill('SIGSTOP');
    await expect(second()).rejects.toThrow('Another station (it does not answer)');
    await station.stop('SIGKILL');
    const desk = await second();
    await (await desk.dial()).push(wireline());
    expect(await desk.locations()).toHaveLength(1);
  });
});
