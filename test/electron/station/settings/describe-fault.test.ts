import { expect, it } from 'vitest';
import { parseSettings } from '../../../../electron/station/settings/read-settings.ts';

const LINK = { type: 'bell-aqs', allow: ['192.0.2.10'] };
const read = (changes) =>
  parseSettings(
    Buffer.from(JSON.stringify({ position: 17, links: [LINK], ...changes }, null, 2)),
    'site.json',
  );

it.each([
  [{ langauge: 'fr' }, '"langauge" (line 11, column 3) is not a setting. Did you mean "language"?'],
  [{ Retention_Days: 30 }, 'Did you mean "retentionDays"?'],
  [
    { links: [{ type: 'bell-aqs', Allow: [] }] },
    /"links\[0\].Allow" .* "allow"\? .* missing from the braces at line 4/,
  ],
  [{ basemap: 'town.pmtiles' }, 'It belongs in "map".'],
  [{ links: [{ ...LINK, alsoShow: [] }] }, 'It belongs at the top level.'],
  [{ lines: [{ clli: 34, psapId: 12, callTakerPosition: 21, line: 'L1' }] }, '"lines" needs "telephony"'],
  [{ wallpaper: 1 }, 'Check its spelling, or remove it.'],
  [{ lockedPreferences: { theme: 'blue' } }, '(line 12, column 14) must be one of dark, light.'],
  [{ lockedPreferences: { muteMissed: 'maybe' } }, 'must be true or false.'],
  [{ q1: 1, q2: 2, q3: 3, q4: 4, q5: 5 }, 'Further faults: 2.'],
])('names the place and the likely fix of %j', (changes, words) => {
  expect(() => read(changes)).toThrow(words);
});

it('takes locked preferences in any letter case, and locks no others', () => {
  const { lockedPreferences } = read({ lockedPreferences: { language: 'FR', muteMissed: 'False' } });
  expect(lockedPreferences).toStrictEqual({ language: 'fr', muteMissed: false });
});
