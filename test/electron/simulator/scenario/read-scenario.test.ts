import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseScenario } from '../../../../electron/simulator/scenario/read-scenario.ts';
import { findScenario, SHIPPED } from '../../../../electron/simulator/scenario/shelf.ts';
import { EXAMPLE, GUIDE } from '../../../support/trainer-guide.ts';

const read = (text, encoding = 'utf8') => parseScenario(Buffer.from(text, encoding), 'a.json');
const FRENCH = EXAMPLE.replace('20 Prologue Street', '20 rue Sainte-Chimère');

test.each([
  ['a BOM and CRLF', `\ufeff${FRENCH.replaceAll('\n', '\r\n')}`, 'utf8'],
  ['UTF-16', `\ufeff${FRENCH}`, 'utf16le'],
  ['Windows-1252', FRENCH, 'latin1'],
  ['other case and spacing', FRENCH.replace('Chimère', 'CHIMERE ').replace('hang-up', 'Hang up'), 'utf8'],
  ['a number in quotes', FRENCH.replace('"wait": 20', '"wait": "20"'), 'utf8'],
])('a file with %s reads as a clean one', (_, text, encoding) => {
  expect(read(text, encoding)).toEqual(read(FRENCH));
});

test.each([
  ['"version": 1', '"version": 2', /"version" \(line 2, .*must be 1/],
  ['"title"', '"titel"', /line 3, .*Did you mean "title"/],
  ['Lost near the library', '', /"title" \(line 3, .*1 to 1,000 characters/],
  ['"route"', '"rout"', /line 6, .*Did you mean "route"/],
  ['"walk"', '"fly"', /line 6, .*one of these actions: say, walk/],
  ['Prologue Street', 'Prolog St', /line 4, .*nearest name is "Prologue Street"/],
  ['20 Prologue', '9000 Prologue', /numbers run from 1 to 34\d/],
  ['20 Prologue Street', '-163.1, 46.2', /latitude \(up to 90\)/],
  ['"wait": 20', '"wait": -1', /from 0 to 3600/],
  ['"wait": 20', '"wait": 20, "wait": 2', /"wait" .* is set twice/],
  ['"version": 1,', '"version": 1', /line 3, .*comma expected/],
  ['"version": 1,', ' '.repeat(256 * 1024), /larger than 256 KiB/],
])('fault %# in place of %s is refused with its cause', (good, bad, cause) => {
  expect(() => read(EXAMPLE.replace(good, bad))).toThrow(cause);
});

test('every shipped file is bundled, in the guide and in both languages', () => {
  const files = readdirSync(new URL('../../../../assets/scenarios', import.meta.url));
  expect([...SHIPPED.keys()].map((name) => `${name}.json`).sort()).toEqual(files.sort());
  for (const [name, { title, about, steps }] of SHIPPED) {
    expect(GUIDE).toContain(`\`${name}\``);
    for (const { en, fr } of [title, about, ...steps.flatMap(({ text }) => text ?? [])])
      expect(fr).not.toBe(en);
  }
});

test('an unknown name is answered with the shipped ones', async () => {
  await expect(findScenario('walk')).rejects.toThrow(/no such file.*walk-indoors, highway-drive/);
});
