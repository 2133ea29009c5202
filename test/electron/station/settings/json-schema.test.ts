import Ajv from 'ajv';
import { describe, expect, it } from 'vitest';
import { knownSettings, settingsJsonSchema } from '../../../../electron/station/settings/json-schema.ts';

describe('the published JSON Schema', () => {
  it('is what the code generates (rewrite it with `npm test -- json-schema --update`)', async () => {
    const text = `${JSON.stringify(settingsJsonSchema(), null, 2)}\n`;
    await expect(text).toMatchFileSnapshot('../../../../schemas/settings.schema.json');
  });

  it('describes every setting', () => {
    const bare = knownSettings().filter(({ schema }) => !schema.description);
    expect(bare.map(({ path }) => path.join('.'))).toEqual([]);
  });

  const fits = new Ajv({ strict: false }).compile(settingsJsonSchema());
  const links = [{ type: 'bell-aqs', allow: ['192.0.2.10'] }];
  it.each([
    [true, { position: '17', links }],
    [true, { positions: { 'DESK-01': 1 }, links, lockedPreferences: { theme: 'dark' }, map: {} }],
    [false, { links }],
    [false, { position: '17, 18', links }],
    [false, { position: '17', links, langauge: 'fr' }],
    [false, { position: '17', links, retentionDays: 0 }],
    [false, { position: '17', links: [{ type: 'bell-aqs' }] }],
    [false, { position: '17', links: [{ allow: ['192.0.2.10'] }] }],
  ])('gives a validator the verdict %s on %j', (verdict, settings) => {
    expect(fits(settings)).toBe(verdict);
  });
});
