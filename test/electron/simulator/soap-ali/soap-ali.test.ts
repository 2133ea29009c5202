import { expect, it, onTestFinished } from 'vitest';
import { bareRecord } from '../../../../electron/simulator/calls.ts';
import { startSoapPeer } from '../../../../electron/simulator/soap-ali/peer.ts';
import { SoapAli } from '../../../../electron/simulator/soap-ali/soap-ali.ts';
import { loadXmlChecker } from '../../../../electron/station/xml-checker.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { phoneSystem } from '../../../support/phone-system.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const checker = await loadXmlChecker();
const until = (read) => expect.poll(read, { interval: 5, timeout: 4000 });

it('gives a tower and then, at a rebid, a fix, and refuses the duplicate of each query', async () => {
  const clock = new ManualClock();
  const peer = await startSoapPeer({ clock, checker });
  onTestFinished(peer.close);
  const [link] = peer.settings.links;
  const { telephony, announce } = await phoneSystem();
  const desk = await startWorkstation({
    clock,
    telephony,
    links: [link, { ...link, url: `${link.url}/2`, soapVersion: '1.1' }],
  });
  const statuses = async () =>
    (await desk.entries()).flatMap(({ news }) => news?.record?.status.code ?? []).sort();
  await announce(peer.place('wireless', { turn: 0, position: '17', at: '2026-06-04T19:51:10Z' }));
  await until(statuses).toEqual(['OkMore', 'RequestDuplicate']);
  clock.advance(35_000);
  await desk.request({ type: 'rebid', call: desk.onScreen().key });
  await until(statuses).toEqual(['Ok', 'OkMore', 'RequestDuplicate', 'RequestDuplicate']);
  expect(desk.onScreen().rebids).toMatchObject([{ state: 'answered' }]);
  expect((await desk.locations()).map(({ kind }) => kind)).toEqual(['tower', 'fix']);
});

it('hands over its alerts, and sends an unknown number as a fault', async () => {
  const clock = new ManualClock();
  const ali = new SoapAli({ checker, find: (_, number) => bareRecord('NotFound', number) });
  const url = await ali.start();
  onTestFinished(() => ali.close());
  for (const text of ['Storm', 'Flood']) ali.alert(text);
  const desk = await startWorkstation({ clock, links: [{ type: 'aqs-soap', url }] });
  await until(() => desk.view().notices).toMatchObject([{ text: 'Storm' }, { text: 'Flood' }]);
  expect(desk.view().notices.flatMap(({ flaws }) => flaws ?? [])).toEqual([]);
  await desk.request({ type: 'look-up', number: '9025550142', reason: 'Open line' });
  await until(() => desk.view().lookups[0].reports).toMatchObject([
    { record: { status: { code: 'NotFound' } } },
  ]);
});
