import { expect, test } from 'vitest';
import { writePresence } from '../../../../../electron/simulator/location-server/presence.ts';
import { isWellShaped } from '../../../../../shared/journal/entry-shape.ts';
import { phase1 } from '../../../../support/messages.ts';
import { LOOPBACK_LINK } from '../../../../support/workstation.ts';
import { circle, startLocationScene } from './scene.ts';

test('with telephony alone a document is shown, journalled as sent, and back after a restart', async () => {
  const { phone, desk, shows, radii, entries, button } = await startLocationScene();
  const call = { number: '9025550163', pidfLo: `\r\n${circle(40).xml}` };
  expect((await phone.announce(call)).status).toBe(201);
  await shows(40);
  expect((await phone.announce(call)).status).toBe(200);
  expect((await entries('received')).map(({ raw }) => raw.text)).toEqual([call.pidfLo]);
  expect(await desk.locations()).toMatchObject([
    { callbackNumber: '9025550163', kind: 'fix', uncertainty: 40 },
  ]);
  expect((await desk.entries()).every(isWellShaped)).toBe(true);
  await desk.restart();
  desk.clock.advance(35_000);
  expect(radii()).toEqual([40, undefined]);
  expect(button().kind).toBe('blocked');
});

test('a PATCH may bring a location alone, or with a move', async () => {
  const { phone, desk, shows } = await startLocationScene();
  await phone.announce({ position: 18 });
  await phone.send('PATCH', '/calls/c1', { position: 17, pidfLo: circle(90).xml });
  await shows(90);
  const pidfLo = circle(20, '2026-06-04T19:51:05Z').xml;
  expect(await phone.send('PATCH', '/calls/c1', { pidfLo })).toMatchObject({
    status: 200,
    body: { position: '17' },
  });
  await shows(20);
  expect(desk.view().calls).toHaveLength(1);
  await phone.end();
  expect((await phone.send('PATCH', '/calls/c2', { pidfLo })).status).toBe(404);
});

test('a repeated POST that brings a location does not lose it', async () => {
  const { phone, desk, shows } = await startLocationScene();
  await phone.announce({ number: '9025550163' });
  await phone.announce({ number: '9025550163', pidfLo: circle(30).xml });
  await shows(30);
  expect(desk.view().calls).toHaveLength(1);
});

test('beside a Bell link, each call keeps its own location', async () => {
  const { phone, desk, shows, picture } = await startLocationScene({ links: [LOOPBACK_LINK] });
  await (await desk.dial()).push(phase1());
  await phone.announce({ number: '9025550188', pidfLo: circle(40).xml });
  await shows(40);
  expect(picture().site).toBeUndefined();
  expect(desk.view().calls).toHaveLength(2);
});

test.each(['ISO-8859-1', 'UTF-16'])('accents survive a declaration of %s', async (encoding) => {
  const { phone, until, picture } = await startLocationScene();
  const { xml } = writePresence({
    method: 'Wiremap',
    at: '2026-06-04T19:51:00Z',
    address: { streetName: 'Émile' },
  });
  await phone.announce({ pidfLo: `\ufeff<?xml version="1.0" encoding="${encoding}"?>${xml}` });
  expect((await until(() => picture().site)).address.streetName).toBe('Émile');
});

test('a bad document never loses the call, and the cause is journalled', async () => {
  const { phone, desk, nextFailure, radii } = await startLocationScene();
  for (const [id, [pidfLo, cause]] of [
    [circle(40).xml.slice(0, -20), 'unreadable'],
    [`<!DOCTYPE presence>${circle(40).xml}`, 'unreadable'],
    ['<a>'.repeat(5000), 'unreadable'],
    [{ latitude: 44 }, 'unreadable'],
    ['<presence/>', 'not-located'],
  ].entries()) {
    expect((await phone.announce({ id, number: `902555016${id}`, pidfLo })).status).toBe(201);
    expect((await nextFailure()).cause).toBe(cause);
    expect(desk.onScreen().callbackNumber).toBe(`902555016${id}`);
    expect(radii()).toEqual([undefined, undefined]);
  }
});

test('a document of nearly 1 MiB is shown', async () => {
  const { phone, shows, radii } = await startLocationScene();
  const pidfLo = `${circle(40).xml}<!--${'"a" '.repeat(250_000)}-->`;
  expect((await phone.announce({ pidfLo })).status).toBe(201);
  await shows(40);
  expect(radii()).toEqual([40, undefined]);
});
