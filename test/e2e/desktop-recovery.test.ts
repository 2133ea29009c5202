/** The built desktop shell, with a Chromium page that really crashes and really hangs. */
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { openDesktop } from '../support/desktop.ts';
import { ManualClock } from '../support/manual-clock.ts';
import { fix, phase1 } from '../support/messages.ts';
import { PACKING_TIMEOUT, packed } from '../support/packed.ts';
import { newSite } from '../support/site.ts';
import { startWorkstation } from '../support/workstation.ts';

beforeAll(packed, PACKING_TIMEOUT);

/** The app runs on the real clock, so the wait for a rebid is spent beforehand, on one that the test moves. */
async function siteWithPreview() {
  const site = await newSite();
  const clock = new ManualClock(new Date(Date.now() - 35_000).toISOString());
  const workstation = await startWorkstation({ dataDir: site.dataDir, clock });
  const [ali, call] = [await workstation.dial(), phase1()];
  await ali.push(fix(call));
  clock.advance(35_000);
  await workstation.request({ type: 'rebid', call: workstation.onScreen().key });
  await ali.answer(await ali.nextRequest(), fix(call, { latitude: '46.24444' }));
  await workstation.stop();
  return site;
}

test('after a crash, a hang with no input, a reported hang or a reload, the call, its preview and its countdown return', async () => {
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());
  const site = await siteWithPreview();
  const began = performance.now();
  const { contents, region, port } = await openDesktop({ browser, site });
  const ali = await TestAli.open(port);

  async function secondsToRebid() {
    await expect.poll(() => region('Caller')).toContain('46.23456');
    expect(await region('Location update')).toContain('46.24444');
    const button = contents.page.getByRole('button', { name: /^Rebid/ });
    await expect.poll(() => button.innerText()).not.toContain('No link');
    const caption = await button.innerText();
    // On a slow machine the real 35 s can run out on the way, and the button is then rightly alive.
    if (performance.now() - began >= 35_000 && !/\d/.test(caption)) return 0;
    expect(caption).toMatch(/\d+\ss/);
    return Number(caption.match(/(\d+)\ss/)[1]);
  }
  async function replacedAfter(fault) {
    const { page } = contents;
    await Promise.all([page.waitForEvent('crash'), fault(page)]);
    return secondsToRebid();
  }

  const atFirst = await secondsToRebid();
  await replacedAfter((page) => page.goto('chrome://crash').catch(() => undefined));
  expect(contents.forcefullyCrashRenderer).not.toHaveBeenCalled();
  const afterHang = await replacedAfter((page) => page.evaluate('void setTimeout(() => { for (;;); })'));
  expect(afterHang).toBeLessThan(atFirst);
  await replacedAfter(() => contents.emit('unresponsive'));
  await contents.page.reload();
  expect(await secondsToRebid()).toBeLessThanOrEqual(afterHang);
  expect(contents.forcefullyCrashRenderer).toHaveBeenCalledTimes(2);
  await ali.close();
});
