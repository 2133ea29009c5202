import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { dial } from '../../../../electron/station/centre/dial.ts';
import { connect } from '../../../../electron/station/centre/transport.ts';
import { startCentre } from '../../../support/centre.ts';
import { makeCertificates, PASSPHRASE } from '../../../support/certificates.ts';
import { centreForTest } from '../../../support/joined.ts';
import { freePort, LOOPBACK } from '../../../support/nats-node.ts';
import { scratchFolder } from '../../../support/scratch-folder.ts';

async function outcome(psap, signal) {
  const dialled = await dial(psap, 'unnamed', signal);
  if (dialled.kind === 'alone') return `${dialled.cause}: ${dialled.detail}`;
  await dialled.nats.close();
  return dialled.member;
}

/** It says `greeting` and no more, and keeps what it is told. */
async function muteServer(greeting = '') {
  const mute = { sockets: [], told: '' };
  const server = createServer((socket) => {
    mute.sockets.push(socket);
    socket.on('error', () => undefined).on('data', (bytes) => (mute.told += bytes));
    socket.write(greeting);
  });
  await once(server.listen(0, LOOPBACK), 'listening');
  onTestFinished(() => server.close());
  mute.address = `${LOOPBACK}:${server.address().port}`;
  mute.untilLeft = () =>
    expect.poll(() => [...new Set(mute.sockets.map(({ closed }) => closed))]).toEqual([true]);
  return mute;
}

const info = (fields) =>
  `INFO ${JSON.stringify({ version: '2.9.10', proto: 1, headers: true, auth_required: true, ...fields })}\r\n`;

function saved(content) {
  const file = join(scratchFolder(), 'credentials.json');
  writeFileSync(file, content);
  return file;
}

describe('servers with TLS that ask for client certificates', () => {
  let [centre, psap] = [];
  beforeAll(async () => {
    centre = await startCentre({ tls: true, clientCertificates: true, provisioned: false });
    psap = centre.psap('desk-17');
  });
  afterAll(() => centre.close());

  it('admit a machine with PEM files, or with PKCS #12', async () => {
    expect(await outcome(psap)).toBe('desk-17');
    const pfx = { cert: join(centre.folder, 'client.pfx'), key: undefined, passphrase: PASSPHRASE };
    expect(await outcome({ ...psap, ...pfx })).toBe('desk-17');
  });

  it('are not trusted under another authority, or under another name', async () => {
    const ca = makeCertificates(scratchFolder()).path('ca.pem');
    expect(await outcome({ ...psap, ca })).toMatch(/^certificate: /);
    expect(await outcome({ servers: psap.servers })).toMatch(/^certificate: .*verify/);
    const servers = [`localhost:${centre.nodes[0].port}`];
    expect(await outcome({ ...psap, servers })).toMatch(/^certificate: .*does not match/);
  });

  it("refuse a machine with no certificate, or with a stranger's", async () => {
    const { path } = makeCertificates(scratchFolder());
    expect(await outcome({ ...psap, cert: undefined, key: undefined })).toMatch(/^certificate: /);
    expect(await outcome({ ...psap, cert: path('client.pem'), key: path('client.key') })).toMatch(
      /^certificate: /,
    );
  });

  it("refuse no password, a wrong one, and another machine's", async () => {
    const { password } = JSON.parse(readFileSync(psap.credentials, 'utf8'));
    for (const credentials of [
      undefined,
      saved('{"user": "desk-17", "password": "not the one"}'),
      saved(JSON.stringify({ user: 'supervisor', password })),
      saved(JSON.stringify({ user: 'stranger', password })),
    ])
      expect(await outcome({ ...psap, credentials })).toMatch(/^refused: /);
  });

  it('are tried in turn, and a refusal is told before a server that is down', async () => {
    const servers = [`${LOOPBACK}:${await freePort()}`, ...psap.servers];
    for (let tries = 0; tries < 4; tries++) expect(await outcome({ ...psap, servers })).toBe('desk-17');
    expect(await outcome({ ...psap, servers, credentials: undefined })).toMatch(/^refused: /);
  });

  it('admit credentials as Notepad saves them', async () => {
    const text = `\uFEFF${readFileSync(psap.credentials, 'utf8').replaceAll('\n', '\r\n')}`;
    for (const encoding of ['utf8', 'utf16le'])
      expect(await outcome({ ...psap, credentials: saved(Buffer.from(text, encoding)) })).toBe('desk-17');
  });

  it('are not dialled with a file that cannot be used, which is named but not quoted', async () => {
    for (const content of ['', '{"user": "desk.17", "password": "hidden"}', '{"password": hidden}']) {
      const credentials = saved(content);
      const told = await outcome({ ...psap, credentials });
      expect(told).toContain(`bad-file: Cannot use the credentials in ${credentials}`);
      expect(told).not.toContain('hidden');
    }
    expect(await outcome({ ...psap, ca: psap.credentials })).toMatch(/^bad-file: .*no certificate/);
  });

  it.each([
    ['"tls://"', (address) => ({ servers: [`tls://${address}`] })],
    ['"ca"', (address) => ({ servers: [address], ca: psap.ca })],
    ['"cert"', (address) => ({ servers: [address], cert: psap.cert, key: psap.key })],
  ])('are never replaced by one in plain text, given %s', async (_, setting) => {
    const plain = await muteServer(info({}));
    expect(await outcome({ ...setting(plain.address), credentials: psap.credentials })).toMatch(
      /^certificate: /,
    );
    await plain.untilLeft();
    expect(plain.told).toBe('');
  });
});

describe('a server that accepts and then says nothing', () => {
  it.each([
    ['at all', ''],
    ['after its greeting', info({})],
    ['in the TLS handshake', info({ tls_required: true })],
  ])('%s is given up, and its socket closed', async (_, greeting) => {
    const mute = await muteServer(greeting);
    await expect(connect({ servers: mute.address, reconnect: false, timeout: 200 })).rejects.toThrow(
      /timeout/,
    );
    await mute.untilLeft();
  });

  it('is left at once by a station that quits', async () => {
    const [mute, quitting] = [await muteServer(), new AbortController()];
    const dialling = outcome({ servers: [mute.address, mute.address] }, quitting.signal);
    await expect.poll(() => mute.sockets).toHaveLength(1);
    quitting.abort();
    expect(await dialling).toMatch(/^unreachable: (?!.*timeout)/);
    await mute.untilLeft();
    expect(mute.sockets).toHaveLength(1);
  });

  it('is left when it misses its pings, however much waits to be written to it', async () => {
    const centre = await centreForTest({ provisioned: false });
    const { servers, credentials } = centre.psap('desk-17');
    const { user, password: pass } = JSON.parse(readFileSync(credentials, 'utf8'));
    const nats = await connect({ servers, user, pass, reconnect: false, pingInterval: 100 });
    centre.nodes[0].freeze();
    for (let count = 0; count < 32; count++) nats.publish('ali.live.desk-17', Buffer.alloc(1e6));
    await expect.poll(() => nats.isClosed()).toBe(true);
  });
});

it.each([
  [true, /^certificate: .*asked for this machine's certificate/],
  [false, /^unreachable: /],
])(
  'a reset in the TLS handshake is put down to a certificate only if one is asked for: %s',
  async (asks, cause) => {
    const mute = await muteServer(info({ tls_required: true, tls_verify: asks }));
    const dialling = outcome({ servers: [`tls://${mute.address}`] });
    await expect.poll(() => mute.told).not.toBe('');
    mute.sockets[0].resetAndDestroy();
    expect(await dialling).toMatch(cause);
  },
);
