import { once } from 'node:events';
import { createServer } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { LocationServer } from '../../../../../electron/simulator/location-server/location-server.ts';
import { TIME_LIMITS } from '../../../../../electron/station/links/location/held-request.ts';
import { HAS_OPENSSL, makeCertificates } from '../../../../support/certificates.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';
import { webServer } from '../../../../support/web-server.ts';
import { circle, startLocationScene } from './scene.ts';

const heldError = (code) => `<error xmlns="urn:ietf:params:xml:ns:geopriv:held" code="${code}"/>`;
const redirect = (response, location) => response.writeHead(307, { location }).end();

/** A loopback port that counts connections. */
async function bystander() {
  const seen = { connections: 0 };
  const server = createServer((socket) => {
    seen.connections += 1;
    socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return Object.assign(seen, { url: `http://127.0.0.1:${server.address().port}` });
}

test('a reference is dereferenced at once, and a rebid does it again after 35 s, as a preview', async () => {
  const server = new LocationServer();
  await server.start();
  onTestFinished(() => server.close());
  const radii = [200, 25];
  const locationUri = `<${server.publish(() => circle(radii.shift()))}>`;
  const scene = await startLocationScene({ held: { hosts: [server.origin] } });
  await scene.phone.announce({ locationUri });
  await scene.shows(200);
  expect(await scene.act('rebid')).toMatchObject({ refusal: 'too-early' });
  await scene.entries('received');
  await scene.desk.restart();
  scene.desk.clock.advance(35_000);
  expect(await scene.act('rebid')).toMatchObject({ ok: true });
  await scene.shows(25);
  expect(scene.radii()).toEqual([200, 25]);
  await scene.act('accept', { report: scene.desk.onScreen().preview });
  expect(scene.radii()).toEqual([25, undefined]);
  const times = (await scene.entries('sent')).map(({ raw }) => /responseTime="(\w+)"/.exec(raw.text)[1]);
  expect(times).toEqual(['emergencyRouting', 'emergencyDispatch']);
});

test('a document beside a reference shows first, and a failed rebid erases nothing', async () => {
  const { url, asked } = await webServer((response) => response.end(heldError('locationUnknown')));
  const { phone, desk, shows, act, nextFailure, radii } = await startLocationScene({
    held: { hosts: [url] },
  });
  await phone.announce({ pidfLo: circle(70).xml, locationUri: url });
  await shows(70);
  expect(asked).toEqual([]);
  desk.clock.advance(35_000);
  await act('rebid');
  expect(await nextFailure()).toMatchObject({ cause: 'not-located', detail: 'locationUnknown' });
  expect(radii()).toEqual([70, undefined]);
});

test('a later document leaves the reference for rebids', async () => {
  const { url } = await webServer((response) => response.end(circle(300).xml));
  const { phone, desk, shows, button, entries } = await startLocationScene({ held: { hosts: [url] } });
  await phone.announce({ locationUri: url });
  await shows(300);
  for (const _ of [1, 2]) await phone.send('PATCH', '/calls/c1', { pidfLo: circle(20).xml });
  await shows(20);
  desk.clock.advance(35_000);
  expect(button().kind).toBe('ready');
  expect(await entries('telephony')).toHaveLength(2);
});

test('a server that speaks no HELD is asked by GET, through a listed redirect', async () => {
  const { url, asked } = await webServer((response, request) => {
    if (request.url === '/old') redirect(response, '/new');
    else if (request.method === 'POST') response.writeHead(405).end();
    else response.end(circle(15).xml);
  });
  const { phone, shows } = await startLocationScene({ held: { hosts: [url] } });
  await phone.announce({ locationUri: `${url}/old` });
  await shows(15);
  expect(asked[0].headers['content-type']).toBe('application/held+xml;charset=utf-8');
  expect(asked[0].body).toContain('<locationType exact="false">geodetic civic</locationType>');
  expect(asked.at(-1).headers.accept).toMatch(/^application\/pidf\+xml/);
});

test('each way for a server to fail has its cause, and the call can then be rebid', async () => {
  const cases = [
    [(response) => response.end(heldError('notLocatable')), 'not-locatable'],
    [(response) => response.end(heldError('generalLisError')), 'http-error'],
    [(response) => response.writeHead(503).end(circle(5).xml), 'http-error'],
    [(response) => response.writeHead(404).end(), 'expired'],
    [(response) => response.end('<html>Sign in'), 'unreadable'],
    [(response) => response.end(' '.repeat(1024 * 1024 + 1)), 'unreadable'],
    [(response, request) => redirect(response, request.url), 'bad-reference'],
    [() => desk.clock.advance(TIME_LIMITS.emergencyRouting), 'timeout'],
  ];
  const { url } = await webServer((response, request) => cases[request.url.slice(1)][0](response, request));
  const { phone, desk, nextFailure, radii, button } = await startLocationScene({ held: { hosts: [url] } });
  for (const [id, [, cause]] of cases.entries()) {
    await phone.announce({ id, locationUri: `${url}/${id}` });
    expect((await nextFailure()).cause).toBe(cause);
    expect(radii()).toEqual([undefined, undefined]);
  }
  desk.clock.advance(35_000);
  expect(button().kind).toBe('ready');
});

test('an unlisted host sees no connection, directly or by a redirect, and no password is journalled', async () => {
  const unlisted = await bystander();
  const { url, asked } = await webServer((response) => redirect(response, `${unlisted.url}/a`));
  const { phone, desk, nextFailure } = await startLocationScene({ held: { hosts: [url] } });
  for (const [id, [locationUri, failure]] of [
    [`${unlisted.url}/a`, { cause: 'not-allowed', detail: unlisted.url }],
    [url, { cause: 'not-allowed', detail: unlisted.url }],
    [url.replace('//', '//ann:open-sesame@'), { cause: 'bad-reference' }],
    [url.replace('http', 'ftp'), { cause: 'bad-reference' }],
    [url.replace('http://', 'ann:open-sesame@'), { cause: 'bad-reference' }],
    ['not an address', { cause: 'bad-reference' }],
  ].entries()) {
    expect((await phone.announce({ id, locationUri })).status).toBe(201);
    expect(await nextFailure()).toMatchObject(failure);
  }
  const unset = await startLocationScene();
  await unset.phone.announce({ locationUri: url });
  expect((await unset.nextFailure()).cause).toBe('not-allowed');
  expect([unlisted.connections, asked.length]).toEqual([0, 1]);
  expect(desk.journalText()).not.toContain('open-sesame');
});

test.runIf(HAS_OPENSSL)(
  'HTTPS uses the certificates of the settings, and never falls back to HTTP',
  async () => {
    const { path, server } = makeCertificates(scratchFolder());
    const plain = await bystander();
    const { url, asked } = await webServer(
      (response, request) =>
        request.url === '/down' ? redirect(response, plain.url) : response.end(circle(12).xml),
      server,
    );
    const hosts = [url, plain.url];
    const held = { hosts, ca: path('ca.pem'), cert: path('client.pem'), key: path('client.key') };
    const { phone, shows, nextFailure } = await startLocationScene({ held });
    await phone.announce({ id: 1, locationUri: url });
    await shows(12);
    expect(asked[0].client).toBe('client');
    await phone.announce({ id: 2, locationUri: `${url}/down` });
    expect([(await nextFailure()).cause, plain.connections]).toEqual(['bad-reference', 0]);
    for (const ca of [undefined, path('missing.pem')]) {
      const wary = await startLocationScene({ held: { ...held, ca } });
      await wary.phone.announce({ locationUri: url });
      expect((await wary.nextFailure()).cause).toBe('certificate');
    }
  },
);

test('stopping does not wait for a silent server, and leaves no timer', async () => {
  const { url, asked } = await webServer(() => {});
  const { phone, desk, until } = await startLocationScene({ held: { hosts: [url] } });
  await phone.announce({ locationUri: url });
  await until(() => asked.length);
  await desk.stop();
  expect(desk.clock.pending).toBe(0);
});
