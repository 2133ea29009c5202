import { expect, onTestFinished, test } from 'vitest';
import { startNenaPeer } from '../../../../electron/simulator/nena-ali/peer.ts';
import { loadXmlChecker } from '../../../../electron/station/xml-checker.ts';
import { locationKind } from '../../../../shared/ali/record.ts';
import { rebidAvailability } from '../../../../shared/calls/rebid.ts';
import { ManualClock } from '../../../support/manual-clock.ts';
import { phoneSystem } from '../../../support/phone-system.ts';
import { startWorkstation } from '../../../support/workstation.ts';

const until = (read) => expect.poll(read, { interval: 5 });

test('an announced mobile is asked for on both links, gives its tower and then a fix, and is completed', async () => {
  const clock = new ManualClock();
  const context = { clock, checker: await loadXmlChecker() };
  const peers = [await startNenaPeer(context), await startNenaPeer(context)];
  onTestFinished(() => Promise.all(peers.map((peer) => peer.close())));
  const phone = await phoneSystem();
  const links = peers.flatMap(({ settings }) => settings.links);
  const desk = await startWorkstation({ clock, links, telephony: phone.telephony });
  const kinds = () => desk.onScreen()?.reports.flatMap(({ record }) => locationKind(record) ?? []);
  const sent = async (pattern) =>
    (await desk.entries()).flatMap(({ type, raw }) => (type === 'sent' && pattern.exec(raw.text)?.[1]) || []);
  await until(() =>
    desk.view().links.filter(({ reach, state }) => reach === 'dials' && state === 'up'),
  ).toHaveLength(2);

  const [calling] = peers.map((peer) => peer.place('wireless', { turn: 0, position: '17', at: '' }));
  await phone.announce(calling);
  await until(() => desk.onScreen()?.seenOn).toHaveLength(2);
  expect(kinds()).toEqual(['tower']);

  clock.advance(35_000);
  expect(rebidAvailability(desk.view(), desk.onScreen())).toEqual({ kind: 'ready', suggested: 'no-fix' });
  await desk.request({ type: 'rebid', call: desk.onScreen().key });
  await until(kinds).toContain('fix');

  await phone.end();
  await until(() => sent(/inRelationTo="([^"]+)".*CallComplete/)).toHaveLength(2);
  const [id] = await sent(/inRelationTo="([^"]+)"/);
  expect(await sent(/ ID="([^"]+)".*request:Normal/)).toEqual([id, id]);
  expect(
    (await desk.entries()).filter(({ alarm, news }) => alarm?.kind === 'sent-invalid' || news?.flaws),
  ).toEqual([]);
});
