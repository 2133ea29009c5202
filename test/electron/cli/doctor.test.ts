import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { judgeSpace } from '../../../electron/cli/doctor/check-data.ts';
import { examine } from '../../../electron/cli/doctor/examine.ts';
import { claimDataFolder } from '../../../electron/station/data-folder.ts';
import { wireline } from '../../support/messages.ts';
import { runDoctor } from '../../support/monitoring.ts';
import { rasterArchive, vectorArchive } from '../../support/pmtiles.ts';
import { newSite, takePort } from '../../support/site.ts';
import { LOOPBACK_LINK, startWorkstation } from '../../support/workstation.ts';

async function findingsOf(check, { config, dataDir }) {
  const { findings } = await examine(config, dataDir);
  return findings
    .filter((each) => each.check === check)
    .map(({ status, summary }) => `${status}: ${summary}`);
}

function amend({ config }, changes) {
  writeFileSync(config, JSON.stringify({ ...JSON.parse(readFileSync(config, 'utf8')), ...changes }));
}

const start = ({ dataDir, port }) => startWorkstation({ dataDir, links: [{ ...LOOPBACK_LINK, port }] });
const like = (...patterns) => patterns.map((pattern) => expect.stringMatching(pattern));

const ROADS = JSON.stringify({
  type: 'FeatureCollection',
  features: [
    {
      type: 'Feature',
      properties: { name: 'Maple Street', highway: 'residential' },
      geometry: {
        type: 'LineString',
        coordinates: [
          [-63.13, 46.23],
          [-63.12, 46.23],
        ],
      },
    },
  ],
});

describe('doctor', () => {
  it('passes a new workstation with two warnings, and makes nothing', async () => {
    const site = await newSite();
    const { code, stdout } = await runDoctor(...site.args);
    expect(stdout).toMatch(/^WARNING +map .+\n +Add "map"/m);
    expect(stdout).toMatch(/^WARNING +ali .+\n +Start ALI Console.+\n\n0 failures, 2 warnings\.\n$/m);
    expect([code, existsSync(site.dataDir)]).toEqual([0, false]);
  });

  it('fails on bad settings, still checks the rest, and replaces no file with a bundle', async () => {
    const site = await newSite();
    amend(site, { language: 'de' });
    const { code, stdout, stderr } = await runDoctor(...site.args, '--json', '--bundle', site.config);
    const { findings, ...report } = JSON.parse(stdout);
    expect([code, report]).toMatchObject([1, { version: 1, ok: false }]);
    expect(findings[0]).toMatchObject({ status: 'failure', detail: expect.stringContaining('"language"') });
    expect(findings.map(({ check }) => check)).toEqual(['settings', 'folder', 'space', 'journal', 'ali']);
    expect(stderr).toContain('a file of that name is in the way');
  });

  it('fails each port that another program holds, whether or not the station runs', async () => {
    const site = await newSite(await takePort());
    amend(site, { health: { host: '127.0.0.1', port: (await takePort()).port, allow: ['127.0.0.1'] } });
    const expected = like(/^failure.*links\[0\].*another program/, /^failure.*health.*another program/);
    expect(await findingsOf('port', site)).toEqual(expected);
    await start(site);
    expect(await findingsOf('port', site)).toEqual(expected);
  });

  it('fails a port that is set twice', async () => {
    const site = await newSite();
    amend(site, { health: { host: '127.0.0.1', port: site.port, allow: ['127.0.0.1'] } });
    const { findings } = await examine(site.config, site.dataDir);
    expect(findings.filter(({ status }) => status === 'failure')).toHaveLength(1);
  });

  it("passes the running station's own port, and leaves no trace in its journal", async () => {
    const site = await newSite();
    const workstation = await start(site);
    expect(await findingsOf('port', site)).toEqual(like(/^ok.*held by the running station/));
    expect(await findingsOf('ali', site)).toEqual(like(/^warning.*0 of its 2/));
    await Promise.all([workstation.dial(), workstation.dial()]);
    expect(await findingsOf('ali', site)).toEqual(like(/^ok.*2 of its 2/));
    await workstation.stop();
    expect(workstation.journalText()).not.toContain('connection-refused');
  });

  it('leaves the ports of a starting station alone', async () => {
    const site = await newSite();
    onTestFinished(await claimDataFolder(site.dataDir));
    expect(await findingsOf('port', site)).toEqual(like(/^warning.*not tried/));
  });

  it('lets a station start while it runs', async () => {
    const site = await newSite();
    const doctors = Array.from({ length: 5 }, () => examine(site.config, site.dataDir));
    const workstation = await start(site);
    const findings = (await Promise.all(doctors)).flatMap((each) => each.findings);
    expect(findings.filter(({ status }) => status === 'failure')).toEqual([]);
    expect(workstation.view().alarms).toEqual([]);
  });

  it('fails a journal that was changed', async () => {
    const site = await newSite();
    const workstation = await start(site);
    await (await workstation.dial()).push(wireline());
    await workstation.stop();
    expect(await findingsOf('journal', site)).toEqual(like(/^ok: The chain is whole/));
    writeFileSync(workstation.journalFiles()[0], workstation.journalText().replace('MAPLE', 'BIRCH'));
    expect(await findingsOf('journal', site)).toEqual(like(/^failure: The chain is broken at entry \d+/));
  });

  it('fails a data folder that is a file, and schemas that are missing', async () => {
    const site = await newSite();
    writeFileSync(site.dataDir, '');
    amend(site, { schemas: 'official' });
    expect(await findingsOf('folder', site)).toEqual(like(/^failure.*a file/));
    expect(await findingsOf('schemas', site)).toEqual(like(/^failure.*official/));
  });

  it('warns of little room, and fails with almost none', () => {
    const statuses = [500e6, 499e6, 49e6, undefined].map((bytes) => judgeSpace(bytes).status);
    expect(statuses).toEqual(['ok', 'warning', 'failure', 'warning']);
  });

  it.each([
    ['roads', ROADS, /^ok.*1 usable feature/],
    ['roads', ROADS.slice(0, -9), /^failure.*damaged/],
    ['roads', undefined, /^failure.*missing/],
    ['fire', ROADS, /^failure.*wrong shapes/],
    ['basemap', vectorArchive('roads', { kind: 'minor_road' }), /^ok/],
    ['basemap', rasterArchive([0, 0, 0]), /^ok/],
    ['basemap', rasterArchive([0, 0, 0]).subarray(0, -5), /^failure.*cut off/],
    ['basemap', vectorArchive('transportation', { class: 'minor' }), /^failure.*lacks the fields/],
    ['basemap', ROADS, /^failure.*known format/],
  ])('reads a %s file as the screen would (%#)', async (kind, bytes, verdict) => {
    const site = await newSite();
    if (bytes) writeFileSync(join(site.folder, 'data.map'), bytes);
    amend(site, {
      map: kind === 'basemap' ? { basemap: 'data.map' } : { layers: [{ kind, path: 'data.map' }] },
    });
    expect(await findingsOf('map', site)).toEqual(like(verdict));
  });
});
