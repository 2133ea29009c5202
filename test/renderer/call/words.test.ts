import { describe, expect, it } from 'vitest';
import { ageWords } from '../../../renderer/call/fix-words.ts';
import { zoneWords } from '../../../renderer/call/map-words.ts';
import { summaryOf } from '../../../renderer/call/summary.ts';
import { statusWords } from '../../../renderer/text/meanings.ts';
import { STATUS_CODES } from '../../../shared/ali/record.ts';
import { presentCall } from '../../../shared/calls/present.ts';
import { fix, locationError, phase1, wireline } from '../../support/messages.ts';
import { speaking } from '../../support/speaking.ts';
import { startWorkstation } from '../../support/workstation.ts';

const say = speaking('en');

async function summary(messages, { language = 'en', surroundings, ...options } = {}) {
  const workstation = await startWorkstation();
  const ali = await workstation.dial();
  for (const message of messages) await ali.push(message);
  const all = { findings: { surroundings }, format: 'decimal', training: false, ...options };
  return summaryOf(speaking(language), presentCall(workstation.onScreen()), all).split('\n');
}

it.each(['en', 'fr'])('gives every status words of its own in %s', (language) => {
  const words = [...STATUS_CODES, 'Unknown'].map((code) => statusWords(speaking(language), { code }));
  expect(new Set(words).size).toBe(STATUS_CODES.length + 1);
  for (const sentence of words) expect(sentence).toMatch(/^\p{Lu}.* .*\.$/u);
});

describe('the age of a fix', () => {
  const report = { sentAt: '2026-06-04T12:10:00Z', received: { at: '2026-06-04T11:00:00Z' } };
  const age = (determinedAt) => ageWords(say, { fix: { determinedAt }, report }, 5);

  it('counts the time that it was cached, whatever the workstation’s clock says', () => {
    expect(age('2026-06-04T12:00:00Z')).toMatch(/, 10 min 5 s ago$/);
  });

  it('is in days once hours are too many to take in', () => {
    expect(age('2026-05-04T12:00:00Z')).toMatch(/, 31\sdays ago$/);
  });

  it('is never less than the time since it came', () => {
    expect(age('2026-06-04T12:30:00Z')).toMatch(/, 5 s ago$/);
  });

  it('is only the time since it came when the carrier gave no usable time', () => {
    expect(age(undefined)).toBe('Received 5 s ago');
    expect(age('noon')).toBe('Fix taken noon · Received 5 s ago');
  });
});

it.each([
  [['Sampleton Fire'], [], 'SAMPLETON FIRE', [['Map zone: Sampleton Fire', false]]],
  [['Hill Fire'], [], 'SAMPLETON FIRE', [['Map differs: Hill Fire', true]]],
  [['Hill Fire'], [], undefined, [['Map zone: Hill Fire', false]]],
  [['Hill Fire', 'Bay Fire'], [], 'BAY FIRE', [['Map zone: Hill Fire, Bay Fire', false]]],
  [
    [],
    ['Hill Fire'],
    'HILL FIRE',
    [
      ['In no zone on the map', true],
      ['Outline crosses into Hill Fire', true],
    ],
  ],
])('sets the zones %j and %j beside the record’s %s', (inside, crosses, name, expected) => {
  const agencies = [
    { role: 'police', name: 'HILL FIRE' },
    { role: 'fire', name },
  ];
  const words = zoneWords(say, { kind: 'fire', inside, crosses }, agencies);
  expect(words.map(({ text, warns }) => [text, warns])).toEqual(expected);
});

describe('the summary', () => {
  it('gives decimal degrees beside any other format, with a point in French too', async () => {
    expect(await summary([fix()], { format: 'ddm', language: 'fr' })).toContain(
      "Lieu de l'appelant : 46°14.074'N 63°07.673'W (degrés, minutes décimales); 46.23456, -63.12789 (degrés décimaux)",
    );
  });

  it.each([phase1, locationError])('never passes a tower off as the caller', async (message) => {
    const lines = await summary([{ ...message(), latitude: '46.3', longitude: '-63.2', uncertainty: '0' }]);
    expect(lines).toContain("Caller's location: Not located");
    expect(lines.filter((line) => /SUMMIT|46\.3/.test(line))).toEqual([
      expect.stringMatching(/^Cell tower, not the caller: 60 SUMMIT RD.*46\.30000/),
    ]);
  });

  it('begins and ends with a mark in training, and has none otherwise', async () => {
    const lines = await summary([wireline()], { training: true });
    for (const line of [lines[0], lines.at(-1)]) expect(line).toMatch(/^TRAINING/);
    expect((await summary([wireline()])).join()).not.toContain('TRAINING');
  });

  it('spells out a direction, keeps the flags, and lets no field start a line', async () => {
    const lines = await summary([
      wireline({
        postDirectional: 'NO',
        errorFlag: 'Y',
        number: '9115550123',
        customerName: 'A\nAddress: 1 ELM',
      }),
    ]);
    expect(lines.filter((line) => line.startsWith('Address'))).toEqual([
      expect.stringMatching(/142 MAPLE ST NO, FLOOR 3.*north-west/),
    ]);
    expect(lines.join('\n')).toMatch(/Suspect address.*Cannot be called back/s);
  });

  it('labels what the map says as an estimate, and carries its warnings', async () => {
    const away = { metres: 42.4, bearing: 50, compassPoint: 'NE' };
    const surroundings = {
      road: { name: 'Elm Street', away },
      addresses: { nearest: [{ label: '4 Elm Street', away }], count: 9, more: false },
      zones: [{ kind: 'fire', inside: ['Hill Fire'], crosses: [] }],
      serviceArea: 'outside',
    };
    expect(await summary([fix()], { surroundings })).toEqual(
      expect.arrayContaining([
        'Warning: Outside the service area',
        'Road (estimate from the map): Elm Street, 42 m north-east',
        expect.stringMatching(/estimate from the map\): 4 Elm Street, 42 m north-east; 1 of 9$/),
        'Fire (estimate from the map): Map differs: Hill Fire',
      ]),
    );
  });
});

it.each([
  ['en', 'SIMULATED CALL - DO NOT DISPATCH'],
  ['fr', 'APPEL SIMULÉ - NE PAS RÉPARTIR'],
])(
  'opens and closes the summary of a test call on a live station with a warning in %s',
  async (language, warning) => {
    const lines = await summary([wireline({ statusMessage: '*** SIMULATED CALL - DO NOT DISPATCH ***' })], {
      language,
    });
    expect([lines[0], lines.at(-1)]).toEqual([warning, warning]);
  },
);
