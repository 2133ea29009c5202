import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, vi } from 'vitest';
import { printProblem } from '../../../electron/cli/output.ts';
import { simulateCama } from '../../../electron/cli/simulate-cama.ts';
import { transaction } from '../../support/customer-records.ts';
import { scratchFolder, startWorkstation } from '../../support/workstation.ts';
import { hasSox, record, SPILL } from '../simulator/cama/sox.ts';
import { site } from '../simulator/records/site.ts';

vi.mock('../../../electron/cli/output.ts');

const addressOf = ({ port }) => [{ host: '127.0.0.1', port }];

async function run(input, options) {
  vi.clearAllMocks();
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  const code = await simulateCama(input, { npa: '902', ...options });
  return {
    code,
    output: [log, printProblem].flatMap((print) => vi.mocked(print).mock.calls).join('\n'),
  };
}

async function delivered(spill) {
  const desk = await startWorkstation();
  expect(await run(spill, { to: addressOf(desk) })).toMatchObject({
    code: 0,
    output: expect.stringContaining('Placed at'),
  });
  return JSON.stringify(desk.onScreen());
}

describe('ali-console simulate cama', () => {
  it.each([
    ['902', /9025550142.*FLOOR 2.*ROOM 204/s],
    ['506', /5065550142.*no record/s],
  ])('prints the call with its ten digits in area %s', async (npa, output) => {
    expect(await run(SPILL, { npa })).toEqual({ code: 0, output: expect.stringMatching(output) });
  });

  it("puts the station's own floor and room on the screen", async () => {
    const call = await delivered('KP 911 ST KP 0 5550131 ST');
    for (const part of ['9025550131', '"locationNumber":"4"', 'ROOM 412']) expect(call).toContain(part);
  });

  it('puts an ANI failure, and no address, on the screen for information digit 2', async () => {
    const call = await delivered('KP 911 ST KP 2 5550142 ST');
    expect(call).toContain('ANIFailure911');
    expect(call).not.toMatch(/5550142|ROOM/);
  });

  it('fails when the workstation turns it away', async () => {
    const desk = await startWorkstation({
      links: [{ type: 'bell-aqs', host: '127.0.0.1', port: 0, allow: ['192.0.2.10'] }],
    });
    expect(await run(SPILL, { to: addressOf(desk) })).toEqual({
      code: 1,
      output: expect.stringContaining('did not reach 1 of 1'),
    });
  });

  it("answers from the site's own records, and not from the town, when given a data folder", async () => {
    const { dataDir, send } = site();
    await send('PT00001I', [
      transaction({ locationType: 'FLOOR', locationNumber: '7', information: 'ROOM 712' }),
    ]);
    expect((await run('KP 911 ST KP 0 5550120 ST', { dataDir })).output).toMatch(
      /INVENTED.*FLOOR 7.*ROOM 712/s,
    );
    expect((await run(SPILL, { dataDir })).output).toContain('no record');
  });

  it('refuses a data folder that has no records', async () => {
    await expect(run(SPILL, { dataDir: scratchFolder() })).rejects.toThrow('There are no records');
  });

  it('names a recording that is missing, foreign or too large', async () => {
    const file = join(scratchFolder(), 'trunk.wav');
    await expect(run(file)).rejects.toThrow(/trunk.wav.*no such file/);
    writeFileSync(file, 'OggS');
    await expect(run(file)).rejects.toThrow(/trunk.wav.*Ogg, not a WAV/);
    truncateSync(file, 64 * 1024 * 1024 + 1);
    await expect(run(file)).rejects.toThrow('over 64 MiB');
  });

  it.skipIf(!hasSox)('prints a faulty tone and the call, and fails (skipped without sox)', async () => {
    expect(await run(record(scratchFolder(), SPILL, { 2: { ms: 50 } }))).toEqual({
      code: 1,
      output: expect.stringMatching(
        /KP 911 ST KP 05550142 ST.*Tone 2 \(9\) at 0.41\d s: it lasts (49|50)\.\d ms.*9025550142/s,
      ),
    });
  });
});
