import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { announcementBody, changeBody } from '../../../../electron/station/telephony/bodies.ts';
import { PROBLEM_STATUS } from '../../../../electron/station/telephony/problem.ts';
import { BODY_TIME, MAX_BODY_BYTES } from '../../../../electron/station/telephony/read-event.ts';
import { isWellShaped } from '../../../../shared/journal/entry-shape.ts';
import { fix, phase1 } from '../../../support/messages.ts';
import { LINES, phoneSystem, TOKEN } from '../../../support/phone-system.ts';
import { startScene } from '../calls/scene.ts';

const api = JSON.parse(readFileSync('schemas/telephony.openapi.json', 'utf8'));

async function start() {
  const phone = await phoneSystem();
  const scene = await startScene({ telephony: phone.telephony, lines: LINES });
  const events = async () => (await scene.desk.entries()).filter(({ type }) => type === 'telephony');
  return { ...scene, phone, events };
}

test('a call is announced, moved and ended, and each retry changes nothing', async () => {
  const { desk, phone, events } = await start();
  const id = 'PBX 7/é';
  const call = { id, number: '+1 (902) 555-0163', line: null, queue: 'unknown key' };
  expect(await phone.announce(call)).toEqual({ status: 201, body: { id, position: '17', paired: false } });
  expect((await phone.announce(call)).status).toBe(200);
  expect(desk.onScreen()).toMatchObject({ callbackNumber: '9025550163', held: true });
  for (const _ of [1, 2]) expect((await phone.move('018', id)).status).toBe(200);
  expect((await phone.announce(call)).body.position).toBe('018');
  for (const _ of [1, 2]) expect((await phone.end(id)).status).toBe(204);
  expect(await phone.move(17, id)).toMatchObject({ status: 409, body: { error: 'call-ended' } });
  expect((await events()).map(({ event }) => event.kind)).toEqual(['announced', 'moved', 'ended']);
  expect((await desk.entries()).every(isWellShaped)).toBe(true);
  expect(desk.journalText() + JSON.stringify(desk.view())).not.toContain(TOKEN);
});

test('a rebid carries the position and not the line, and a restart keeps the pairing', async () => {
  const { desk, a, phone, wait, act, written } = await start();
  await a.push(fix(phase1({ position: '021' })));
  expect((await phone.announce({ line: 'l21' })).body.paired).toBe(true);
  wait(35);
  await act('rebid');
  expect((await a.nextRequest()).text('CallTakerPosition')).toBe('17');
  await written();
  expect(await desk.locations()).toMatchObject([{ position: '17' }]);
  await desk.restart();
  expect(desk.onScreen()).toMatchObject({ position: '17', held: true });
  await phone.end();
  expect(desk.onScreen().ended.by).toBe('phone');
});

test('a bad request gets an error that names the cause, and nothing is journalled', async () => {
  const { phone, events } = await start();
  const good = { id: 1, position: 17 };
  for (const [args, error, words] of [
    [['POST', '/calls', good, ''], 'unauthorized', 'Bearer'],
    [['POST', '/calls', good, `Bearer ${TOKEN}x`], 'unauthorized', 'Bearer'],
    [['POST', '/calls', '{"id":'], 'bad-json', 'not JSON'],
    [['POST', '/calls', '[]'], 'bad-request', 'JSON object'],
    [['POST', '/calls', { id: 1 }], 'bad-request', '"position"'],
    [['POST', '/calls', { id: 2 ** 60, position: 1 }], 'bad-request', '"id"'],
    [['POST', '/calls', ' '.repeat(MAX_BODY_BYTES + 1)], 'too-large', '4194304'],
    [['PATCH', '/calls/1', { pidfLo: ' ' }], 'bad-request', '"locationUri"'],
    [['GET', '/calls'], 'wrong-method', 'POST'],
    [['GET', '/'], 'not-found', '/calls'],
    [['DELETE', '/calls/9'], 'unknown-call', 'POST /calls'],
    [['DELETE', '/calls/%E9'], 'bad-request', 'UTF-8'],
  ]) {
    const body = { error, message: expect.stringContaining(words) };
    expect(await phone.send(...args)).toEqual({ status: PROBLEM_STATUS[error], body });
  }
  expect(await events()).toEqual([]);
});

test('a body that stalls is given up, and one in UTF-16 is read meanwhile', async () => {
  const { phone, wait } = await start();
  const headers = { authorization: `Bearer ${TOKEN}`, 'content-length': 50, expect: '100-continue' };
  const stalled = request(`http://127.0.0.1:${phone.telephony.port}/calls`, { method: 'POST', headers });
  await once(stalled, 'continue');
  const utf16 = Buffer.from('\ufeff{"id": 1, "position": 17}', 'utf16le');
  expect((await phone.send('POST', '/calls', utf16)).status).toBe(201);
  wait(BODY_TIME / 1000);
  expect((await once(stalled, 'response'))[0].statusCode).toBe(408);
  stalled.destroy();
});

test('the OpenAPI file has the keys, errors and limits of the code, and its examples are accepted', () => {
  const { Announcement, Change, Problem } = api.components.schemas;
  for (const [described, body] of [
    [Announcement, announcementBody],
    [Change, changeBody],
  ]) {
    expect(Object.keys(described.properties)).toEqual(Object.keys(body.shape));
    expect(body.safeParse({}).error.issues.flatMap(({ path }) => path)).toEqual(described.required ?? []);
    for (const [key, { examples }] of Object.entries(described.properties))
      for (const example of examples) expect(body.shape[key].safeParse(example).success).toBe(true);
  }
  const numbers = Announcement.properties.number.examples.filter(Boolean);
  expect(new Set(numbers.map((each) => announcementBody.shape.number.parse(each)))).toEqual(
    new Set(['9025550163']),
  );
  expect(Problem.properties.error.enum).toEqual(Object.keys(PROBLEM_STATUS));
  expect(api.info.description).toContain(`${MAX_BODY_BYTES} bytes long, and has ${BODY_TIME / 1000} s`);
});

test('each operation of the OpenAPI file answers as it says, with and without the token', async () => {
  const { phone } = await start();
  for (const [path, { parameters, ...operations }] of Object.entries(api.paths)) {
    for (const [method, { requestBody, responses }] of Object.entries(operations)) {
      const args = [method.toUpperCase(), path.replace('{id}', '1'), requestBody && { id: 1, position: 17 }];
      const { status, body } = await phone.send(...args);
      expect(status).toBeLessThan(300);
      expect(Object.keys(body)).toEqual(
        responses[status].content ? api.components.schemas.Call.required : [],
      );
      expect(responses).toHaveProperty(String((await phone.send(...args, '')).status));
    }
  }
});
