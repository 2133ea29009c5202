import { createPrivateKey, randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { subjectOf } from '../../../../../electron/station/centre/names.ts';
import { Asking } from '../../../../../electron/station/centre/review/asking.ts';
import { sendAnswer } from '../../../../../electron/station/centre/review/exchange.ts';
import { requestSchema } from '../../../../../electron/station/centre/review/messages.ts';
import { makeKeyPair, seal, unseal } from '../../../../../electron/station/centre/review/seal.ts';
import { decode } from '../../../../../electron/station/centre/wire.ts';
import { centreForTest } from '../../../../support/joined.ts';
import { refused } from './room.ts';

const fixture = (name) =>
  readFileSync(new URL(`../../../../fixtures/centre-review-v1/${name}`, import.meta.url), 'utf8');

test('answers of version 1 are taken whole at any size, and unsound ones are refused and counted', async () => {
  const centre = await centreForTest({ workstations: ['desk-18'] });
  const [desk, office] = [await centre.connect('desk-18'), await centre.connect('supervisor')];
  const answers = {
    'who-answers': { machine: 'office', key: makeKeyPair().key },
    'sign-in': { ok: true, value: 'a-ticket' },
  };
  office.nats.subscribe(subjectOf('review', '*', '*'), {
    callback: (_error, message) => sendAnswer(message, answers[decode(requestSchema, message.data).kind]),
  });
  await office.nats.flush();
  const bus = { refusedMessages: 0 };
  const asking = new Asking(bus, { name: 'a name', password: 'a password' });
  function ask(question, text) {
    answers.question = JSON.parse(text);
    return asking.ask(desk, question);
  }

  const requests = fixture('requests.jsonl').trim().split('\n');
  const questions = requests.flatMap((line) => decode(requestSchema, Buffer.from(line)).question ?? []);
  expect(questions).toHaveLength(6);
  for (const question of questions) {
    const text = fixture(`${question.type}.json`);
    expect(await ask(question, text)).toEqual(JSON.parse(text));
  }

  const [history, text] = [questions.at(-1), fixture('read-history.json')];
  const long = (bytes) => text.replace('"text":"', `"text":"${randomBytes(bytes).toString('base64')}`);
  expect(JSON.stringify(await ask(history, long(2_100_000))).length).toBe(text.trim().length + 2_800_000);
  expect(bus.refusedMessages).toBe(0);

  const unsound = [
    [history, text.replace('"text":"', `"text":"${'x'.repeat(16 * 1024 * 1024)}`)],
    [history, text.replace('"latitude":46.', '"latitude":146.')],
    [history, '{"ok":false,"refusal":"made up"}'],
    [questions[1], fixture('search-centre.json').replace('"whole":true', '"whole":1')],
    [questions[4], fixture('read-centre-locations.json').replace('"latitude":46.', '"latitude":146.')],
  ];
  for (const [question, answer] of unsound)
    expect(await ask(question, answer)).toEqual(refused('centre-failed'));
  expect(bus.refusedMessages).toBe(unsound.length);
});

test('a sealed password opens only with its key, in its member’s name and unchanged, and hides its length', () => {
  const { password } = decode(requestSchema, Buffer.from(fixture('requests.jsonl').split('\n')[1]));
  const privateKey = createPrivateKey({ format: 'jwk', key: JSON.parse(fixture('sample-key.json')) });
  expect(unseal(password, { privateKey }, 'desk-18')).toBe('model-written');
  expect(unseal(password, { privateKey }, 'desk-17')).toBeUndefined();
  expect(unseal(password, makeKeyPair(), 'desk-18')).toBeUndefined();
  for (const change of [{ data: '' }, { data: `AAAA${password.data.slice(4)}` }, { key: 'A'.repeat(43) }])
    expect(unseal({ ...password, ...change }, { privateKey }, 'desk-18')).toBeUndefined();

  const own = makeKeyPair();
  for (const typed of ['', ' très long ', '\u0001'.repeat(200)]) {
    const sealed = seal(typed, own.key, 'desk-18');
    expect([unseal(sealed, own, 'desk-18'), sealed.data.length]).toEqual([typed, password.data.length]);
  }
});
