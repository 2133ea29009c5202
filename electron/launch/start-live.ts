/** Starts the live station on the site's settings, or on the last good ones when the file has gone bad. */

import { decodeText } from '../../shared/text/decode.ts';
import type { Clock } from '../../shared/time.ts';
import { causeOf } from '../station/plain-error.ts';
import { keepLastGood, readLastGood } from '../station/settings/last-good.ts';
import { parseSettings, readSettingsBytes } from '../station/settings/read-settings.ts';
import { type Station, startStation } from '../station/station.ts';
import { RELEASE } from './release.ts';

export async function startLive(settingsFile: string, dataDir: string, clock: Clock): Promise<Station> {
  const live = { dataDir, mode: 'live', clock, release: RELEASE } as const;
  try {
    const bytes = await readSettingsBytes(settingsFile);
    const station = await startStation({ ...live, settings: parseSettings(bytes, settingsFile) });
    // Only now are they known to be good: a file can be valid and still name schemas that are not there.
    const savedAt = new Date(clock.wall()).toISOString();
    await keepLastGood(dataDir, { settingsFile, savedAt, text: decodeText(bytes).text });
    return station;
  } catch (fault) {
    const lastGood = await readLastGood(dataDir, settingsFile);
    if (!lastGood) throw fault;
    const { settings, savedAt } = lastGood;
    const alarm = { kind: 'settings-unusable', detail: causeOf(fault), savedAt } as const;
    return startStation({ ...live, settings, alarm }).catch(() => Promise.reject(fault));
  }
}
