import { copyFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { parseSettings } from '../../../../../electron/station/settings/read-settings.ts';
import { failureWords } from '../../../../../renderer/text/meanings.ts';
import { failedLocate } from '../../../../../shared/calls/locating.ts';
import { HAS_OPENSSL, makeCertificates } from '../../../../support/certificates.ts';
import { phoneSystem } from '../../../../support/phone-system.ts';
import * as soap from '../../../../support/soap-messages.ts';
import { speaking } from '../../../../support/speaking.ts';
import { webServer } from '../../../../support/web-server.ts';
import { scratchFolder, startWorkstation } from '../../../../support/workstation.ts';

const NUMBER = '9025550142';
const reply =
  (body, status = 200) =>
  (response) =>
    response.writeHead(status).end(body);
const until = (read) => expect.poll(read, { interval: 5, timeout: 4000 });

/** An ALI whose answer to each operation the test may replace. `polls` are used up first. */
async function scriptedAli(query = reply(soap.envelope(soap.listing())), tls = undefined) {
  const ali = { query, polls: [], idle: reply(soap.NONE_PENDING, 400) };
  const server = await webServer((response, { body }) => {
    if (body.includes('QueryRequest')) ali.query(response);
    else if (body.includes('AdvisoryRequest')) (ali.polls.shift() ?? ali.idle)(response);
    else response.writeHead(202).end();
  }, tls);
  const sent = (word) => server.asked.filter(({ body }) => body.includes(word));
  return Object.assign(ali, server, { sent, link: { type: 'aqs-soap', url: `${server.url}/aqs` } });
}

async function start(...links) {
  const phone = await phoneSystem();
  const desk = await startWorkstation({ links, telephony: phone.telephony });
  const logged = async (type) => (await desk.entries()).filter((entry) => entry.type === type);
  /** Waits for the poll's end, which sets the next timer. */
  const poll = async (after) => {
    const timers = desk.clock.after;
    const armed = new Promise((resolve) => {
      desk.clock.after = (wait, callback) => {
        if (callback.name === 'watchAgain') resolve();
        return timers(wait, callback);
      };
    });
    desk.clock.advance(after);
    await armed;
    desk.clock.after = timers;
  };
  const site = () => desk.onScreen()?.reports.find(({ record }) => record.site)?.record.site;
  // A jump of the clock makes the disk seem slow, which has an alarm of its own.
  const alarms = () => desk.view().alarms.filter(({ link }) => link);
  return { desk, phone, alarms, logged, poll, site, link: () => desk.view().links[0] };
}

describe('a Query', () => {
  it('goes to both ALIs under one ID, shows the one answer, and ends with CallComplete', async () => {
    const alis = [
      await scriptedAli(reply(soap.fault('DuplicateRequest', soap.KEY), 400)),
      await scriptedAli(),
    ];
    const { desk, phone, site, logged } = await start(alis[0].link, {
      ...alis[1].link,
      soapVersion: 1.1,
      soapAction: 'urn:a:{operation}',
    });
    await phone.announce({ number: NUMBER });
    await until(site).toMatchObject({ address: { streetName: 'ÉRABLE' } });
    await until(() => alis[0].sent('request:Normal')).toHaveLength(1);
    const [[newer], [older]] = alis.map((ali) => ali.sent('request:Normal'));
    const [, id] = /ID="(.+?)"/.exec(newer.body);
    expect(older.body).toBe(newer.body.replace(soap.SOAP_12, soap.SOAP_11));
    expect(newer.headers['content-type']).toBe('application/soap+xml; charset=utf-8');
    expect(older.headers).toMatchObject({
      'content-type': 'text/xml; charset=utf-8',
      soapaction: '"urn:a:Query"',
    });
    await phone.end();
    for (const ali of alis)
      await until(() => ali.sent('CallComplete')[0]?.body).toContain(`inRelationTo="${id}"`);
    expect(desk.view()).toMatchObject({ calls: [expect.anything()], alarms: [], notices: [] });
    await desk.stop();
    expect(desk.clock.pending).toBe(0);
    expect((await logged('sent')).map(({ raw }) => raw.text)).toContain(newer.body);
    expect((await logged('received')).map(({ raw }) => raw.text)).toContain(soap.envelope(soap.listing()));
  });

  it.each([
    ['http-error', 'HTTP 503', reply('<html><p>Down</html>', 503)],
    ['http-error', 'HTTP redirect', (response) => response.writeHead(307, { location: '/moved' }).end()],
    ['unreadable', 'Line 1', reply('All is well')],
    ['unreadable', 'Line', reply(soap.envelope(soap.listing()).slice(0, -9))],
    ['unreadable', 'over 1048576 bytes', reply(' '.repeat(2 ** 20 + 1))],
  ])('fails as %s (%s), and leaves the link up', async (cause, detail, answer) => {
    const { desk, phone, site, link } = await start((await scriptedAli(answer)).link);
    await phone.announce({ number: NUMBER });
    const failure = () => failedLocate(desk.onScreen())?.failure;
    await until(failure).toMatchObject({ cause, detail: expect.stringContaining(detail) });
    const [english, french] = ['en', 'fr'].map((language) => failureWords(speaking(language), failure()));
    expect(english).toMatch(/^(The server reported an error|What was sent could not be read)/);
    expect(french).not.toBe(english);
    expect([site(), link().state]).toEqual([undefined, 'up']);
  });

  it('times out, and journals no secret of its address', async () => {
    const ali = await scriptedAli(() => undefined);
    const url = `${ali.link.url.replace('//', '//user:Zq1@')}?key=Zq2`;
    const { desk, phone, logged } = await start({ ...ali.link, url, pollSeconds: 0, timeoutSeconds: 5 });
    await phone.announce({ number: NUMBER });
    await until(() => ali.asked).toMatchObject([{ url: '/aqs?key=Zq2' }]);
    desk.clock.advance(5000);
    await until(() => logged('request-failed')).toMatchObject([{ cause: 'timeout' }]);
    expect(desk.journalText()).not.toMatch(/Zq[12]/);
  });
});

describe('GetAdvisory', () => {
  it('shows each pending alert at once, and says when one cannot be read', async () => {
    const ali = await scriptedAli();
    const { desk, poll } = await start(ali.link);
    ali.polls.push(
      reply(soap.advisory('Alert', 'Storm', 'OkMore')),
      reply(soap.advisory('Alert', 'Flood')),
      reply('<cut'),
    );
    await poll(10_000);
    await poll(10_000);
    expect(desk.view().notices).toMatchObject([{ text: 'Storm' }, { text: 'Flood' }, { kind: 'unreadable' }]);
  });

  it('takes the link down after three failures or a farewell, and up at the next reply', async () => {
    const ali = await scriptedAli();
    const { alarms, poll, link } = await start(ali.link);
    ali.polls.push(...Array(3).fill(reply('', 502)), ali.idle, reply(soap.advisory('GoingOutOfService')));
    await poll(10_000);
    await poll(2000);
    expect(link().state).toBe('up');
    await poll(4000);
    expect(link().state).toBe('down');
    expect(alarms()).toMatchObject([{ kind: 'link-failing', detail: 'HTTP 502' }]);
    await poll(6000);
    expect([link().state, alarms()]).toEqual(['up', []]);
    await poll(10_000);
    expect(link()).toMatchObject({ state: 'down', cause: 'out-of-service' });
  });
});

describe.runIf(HAS_OPENSSL)('HTTPS', () => {
  it('names a missing file beside the settings, and asks with the certificate once it is there', async () => {
    const { path, server } = makeCertificates(scratchFolder());
    const ali = await scriptedAli(undefined, server);
    const links = [{ ...ali.link, ca: 'ca.pem', cert: 'ours.pem', key: 'client.key' }];
    const { telephony } = await phoneSystem();
    const settings = parseSettings(
      Buffer.from(JSON.stringify({ position: 17, links, telephony })),
      path('settings.json'),
    );
    const { alarms, phone, poll, site } = await start(...settings.links);
    expect(alarms()).toMatchObject([{ kind: 'certificate-unusable', file: path('ours.pem') }]);
    copyFileSync(path('client.pem'), path('ours.pem'));
    await poll(2000);
    await phone.announce({ number: NUMBER });
    await until(site).toBeDefined();
    expect([ali.sent('QueryRequest')[0].client, alarms()]).toEqual(['client', []]);
  });

  it('raises an alarm for an ALI that it cannot trust', async () => {
    const ali = await scriptedAli(undefined, makeCertificates(scratchFolder()).server);
    const { alarms } = await start(ali.link);
    expect(alarms()).toMatchObject([{ kind: 'link-failing', cause: 'certificate' }]);
    expect(ali.asked).toEqual([]);
  });
});
