import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { subjectOf } from '../../../../../electron/station/centre/names.ts';
import { encode } from '../../../../../electron/station/centre/wire.ts';
import { shareCall } from '../../../../../shared/centre/shared-call.ts';
import { isWellShaped } from '../../../../../shared/journal/entry-shape.ts';
import { fix, phase1, wireline } from '../../../../support/messages.ts';
import { phoneSystem } from '../../../../support/phone-system.ts';
import { withCentre } from '../../../../support/positions.ts';
import { startWorkstation } from '../../../../support/workstation.ts';

const room = withCentre();
const radiusAt = (desk) => desk.picture().current?.fix.shape.radius;

async function rebid(desk, call, uncertainty, decision) {
  desk.clock.advance(35_000);
  await desk.press('rebid');
  await desk.ali.answer(await desk.ali.nextRequest(), fix(call, { uncertainty }));
  if (decision) await desk.press(decision, { report: desk.call().preview });
}

describe('a call that the ALI pushed to one position only', () => {
  it('comes with its fixes, decisions and timer to a position that starts later and takes it', async () => {
    const first = await room.sit(17);
    const call = phase1(room.caller());
    await first.ali.push(call);
    await first.ali.push(fix(call));
    await rebid(first, call, '60', 'accept');
    await rebid(first, call, '900', 'discard');
    first.clock.advance(20_000);

    const second = await room.sit(18);
    await second.soon().toMatchObject({ position: '17', held: false });
    expect(second.view().onScreen).toBeUndefined();
    await second.press('take');
    expect(radiusAt(second)).toBe(60);
    expect(second.picture().site.kind).toBe('tower');
    const log = (desk) =>
      desk.locations().then((rows) => rows.map((row) => [row.kind, row.uncertainty, row.decision]));
    expect(await log(second)).toEqual(await log(first));

    second.clock.advance(14_999);
    expect(await second.press('rebid')).toEqual({ ok: false, refusal: 'too-early' });
    second.clock.advance(1);
    await second.press('rebid');
    await second.ali.answer(await second.ali.nextRequest(), fix(call, { uncertainty: '20' }));
    await second.press('accept', { report: second.call().preview });
    await first.soon(() => radiusAt(first)).toBe(20);

    const before = second.call();
    await second.restart();
    expect(second.call().reports).toEqual(before.reports);
    expect((await second.heard()).every(isWellShaped)).toBe(true);
  });

  it('takes a rebid in flight through one transfer and the next (ESRE0062 case 003A)', async () => {
    const phone = await phoneSystem();
    const [first, second, third] = await Promise.all([
      room.sit(17, { telephony: phone.telephony }),
      room.sit(18),
      room.sit(19),
    ]);
    const call = fix(phase1(room.caller()));
    await phone.announce({ number: call.number });
    await first.ali.push(call);
    first.clock.advance(35_000);
    await first.press('rebid');
    const request = await first.ali.nextRequest();

    await phone.move(18);
    await expect
      .poll(second.onScreen)
      .toMatchObject({ held: true, position: '18', rebids: [{ state: 'waiting' }] });
    expect(radiusAt(second)).toBe(180);
    expect(third.onScreen()).toBeUndefined();

    await first.ali.answer(request, fix(call, { uncertainty: '35' }));
    await second.soon(({ preview }) => preview).toBeDefined();
    await second.press('accept', { report: second.call().preview });
    await phone.move(19);
    await expect.poll(() => third.onScreen() && radiusAt(third)).toBe(35);
    await expect.poll(second.onScreen).toBeUndefined();

    await first.ali.hangUp(call);
    await third.soon(({ ended }) => ended?.by).toBe('network');
  });

  it.each(['before', 'after'])(
    'joins the announcement that the new position gets %s hearing of it',
    async (order) => {
      const phone = await phoneSystem();
      const [first, second] = await Promise.all([room.sit(17), room.sit(18, { telephony: phone.telephony })]);
      const call = fix(phase1(room.caller()));
      const announce = () => phone.announce({ position: 18, number: call.number });
      if (order === 'before') await announce();
      await first.ali.push(call);
      await second.soon(() => radiusAt(second)).toBe(180);
      if (order === 'after') await announce();
      await first.ali.push(fix(call, { uncertainty: '40' }));
      await second.soon(() => radiusAt(second)).toBe(40);
      expect(second.view().calls).toMatchObject([
        { key: second.view().onScreen, held: true, position: '18' },
      ]);
    },
  );

  it('is still passed on by the first position after a restart', async () => {
    const phone = await phoneSystem();
    const [first, second] = await Promise.all([room.sit(17, { telephony: phone.telephony }), room.sit(18)]);
    const call = fix(phase1(room.caller()));
    await phone.announce({ number: call.number });
    await first.ali.push(call);
    await phone.move(18);
    await expect.poll(second.onScreen).toBeDefined();
    await first.restart();
    await (await first.dial()).push(fix(call, { uncertainty: '40' }));
    await second.soon(() => radiusAt(second)).toBe(40);
  });

  it('is marked as possibly stale while the position that hears of it is silent', async () => {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    onTestFinished(() => vi.useRealTimers());
    const [first, second] = await Promise.all([room.sit(17), room.sit(18)]);
    const call = phase1(room.caller());
    await first.ali.push(call);
    await second.soon().toBeDefined();
    await second.press('take');
    await first.stop();
    vi.advanceTimersByTime(20_000);
    expect(second.call().stale).toBe(false);
    vi.advanceTimersByTime(100_000);
    expect(second.call().stale).toBe(true);
    await first.start();
    await (await first.dial()).push(fix(call));
    await second.soon(({ stale }) => stale).toBe(false);
    const silences = (await second.entries()).filter(({ type }) => type === 'colleague-silent');
    expect(silences.map(isWellShaped)).toEqual([true]);
  });

  it('stays live everywhere until whoever took it has ended it too', async () => {
    const [first, second, onlooker] = await Promise.all([17, 18, 19].map((each) => room.sit(each)));
    await first.ali.push(wireline(room.caller()));
    await second.soon().toBeDefined();
    await second.press('take');
    await onlooker.soon(({ holders }) => holders).toEqual(['desk-17', 'desk-18']);
    await first.press('end');
    await first.ali.push(wireline(room.caller()));
    for (const desk of [second, onlooker])
      await expect.poll(() => desk.view().calls.map(({ ended }) => ended)).toEqual([undefined, undefined]);
    await second.request({ type: 'end', call: second.view().onScreen });
    await expect.poll(() => onlooker.view().calls[0].ended).toBeDefined();
  });
});

describe('what colleagues say', () => {
  it('is not journalled where the ALI has said it already', async () => {
    const [first, second] = await Promise.all([room.sit(17), room.sit(18)]);
    const call = fix(phase1(room.caller()));
    await second.ali.push(call);
    await first.ali.push(call);
    await first.ali.push(wireline(room.caller()));
    await expect.poll(() => second.view().calls).toHaveLength(2);
    await expect.poll(second.heard).toHaveLength(1);
  });

  it('is dropped unless it is well formed', async () => {
    const alone = await startWorkstation();
    await (await alone.dial()).push(fix(phase1(room.caller())));
    const good = shareCall(alone.onScreen(), 'elsewhere', 0);
    const offEarth = structuredClone(good);
    offEarth.reports[0].record.phase2.shape.centre.latitude = 91;
    const desk = await room.sit(18);
    const { nats } = await room.centre.connect('desk-19');
    const say = (data) => nats.publish(subjectOf('live', 'desk-19'), data);
    const tell = (call) => say(encode({ kind: 'call', run: 'r', by: { position: '19', user: 'u' }, call }));
    for (const text of ['', 'null', '{"v":2,"kind":"hello"}', '{"v":1,"kind":"call"}']) say(text);
    for (const call of [offEarth, { ...good, wait: 36_000 }, { ...good, reports: [] }, { ...good, age: -1 }])
      tell(call);
    const deep = JSON.stringify({
      v: 1,
      kind: 'call',
      run: 'r',
      by: { position: '19', user: 'u' },
      call: { ...good, age: 5, later: 0 },
    });
    for (const depth of [100_000, 100])
      say(deep.replace('"later":0', `"later":${'['.repeat(depth)}${']'.repeat(depth)}`));
    tell({
      ...good,
      reports: [{ ...good.reports[0], decision: 'pending', decided: { age: 0, by: 'station' } }],
    });
    tell(good);
    await expect.poll(desk.heard).toMatchObject([{ member: 'desk-19', shared: { age: 0, wait: 35_000 } }]);
    expect(desk.view()).toMatchObject({ calls: [{ callbackNumber: good.callbackNumber }], notices: [] });
    const entries = await desk.entries();
    expect(entries.map(({ seq }) => seq)).toEqual(entries.map((_, index) => index + 1));
  });
});
