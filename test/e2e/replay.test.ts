/** From a search to a saved report, in the built desktop shell. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { axeFaults, keyFaults } from '../support/accessibility.ts';
import { TestAli } from '../support/ali.ts';
import { launchBrowser } from '../support/browser.ts';
import { openDesktop } from '../support/desktop.ts';
import { fix, phase1, wireline } from '../support/messages.ts';
import { fixAt, sampleton } from '../support/sampleton.ts';
import { newSite } from '../support/site.ts';
import { PASSWORD, SUPERVISOR, SUPERVISORS } from '../support/supervisor.ts';
import { startWorkstation } from '../support/workstation.ts';

const WORDS = {
  en: [
    'Preview',
    'Available in 35 s',
    'Save as PDF',
    'Print report',
    'Cell tower, not the caller',
    'Discarded',
  ],
  fr: [
    'Aperçu',
    '35',
    'Enregistrer en PDF',
    'Imprimer le rapport',
    'Tour cellulaire, pas l’appelant',
    'Écarté',
  ],
};

async function siteWithCall(language) {
  const site = await newSite();
  const settings = { ...JSON.parse(readFileSync(site.config, 'utf8')), language, supervisors: SUPERVISORS };
  writeFileSync(site.config, JSON.stringify({ ...settings, map: sampleton() }));
  const workstation = await startWorkstation({
    dataDir: site.dataDir,
    mode: language === 'fr' ? 'training' : 'live',
  });
  const [ali, call] = [await workstation.dial(), phase1()];
  await ali.push(call);
  await ali.push(fix(call));
  workstation.clock.advance(35_000);
  const { key } = workstation.onScreen();
  await workstation.request({ type: 'rebid', call: key });
  await ali.answer(await ali.nextRequest(), fix(call, fixAt(300, 100, 60)));
  await workstation.request({ type: 'discard', call: key, report: workstation.onScreen().preview });
  await ali.hangUp(call);
  await workstation.stop();
  return { ...site, entries: workstation.entries };
}

test.each(['en', 'fr'])(
  'a call is replayed, printed and saved, and a live call comes first (%s)',
  async (language) => {
    const [preview, countdown, save, print, ...onPaper] = WORDS[language];
    const browser = await launchBrowser();
    onTestFinished(() => browser.close());
    const site = await siteWithCall(language);
    const { contents, electron, window, port } = await openDesktop({ browser, site });
    const { page } = contents;
    await page.evaluate((who) => aliConsole.request({ type: 'sign-in', ...who }), {
      name: SUPERVISOR,
      password: PASSWORD,
    });
    await page.locator('[data-key="F9"]').click();
    await page.locator('.find-results tbody button').click();
    await page.getByRole('option').filter({ hasText: preview }).click();
    const replay = page.locator('.replay');
    await expect.poll(() => replay.locator('.replay-rebid').innerText()).toContain(countdown);
    await replay.locator('.uncertainty-preview').waitFor();
    expect(await replay.locator('.update button').count()).toBe(0);
    expect(await replay.locator('pre').innerText()).toContain('QueryResponse');
    expect(await replay.getByRole('region', { name: /caller|appelant/i }).count()).toBe(0);
    const pictures = process.env.SCREENSHOTS;
    if (pictures) await page.screenshot({ path: join(pictures, `replay-${language}.png`) });
    if (language === 'en') expect.soft([...(await axeFaults(page)), ...(await keyFaults(page))]).toEqual([]);
    await page.keyboard.press('ArrowDown');
    await replay.locator('.uncertainty-preview').waitFor({ state: 'detached' });

    const dialog = Promise.withResolvers();
    electron.dialog.showSaveDialog.mockReturnValue(dialog.promise);
    await replay.getByRole('button', { name: save }).click();
    await expect
      .poll(() => electron.dialog.showSaveDialog.mock.calls)
      .toEqual([[expect.objectContaining({ defaultPath: expect.stringMatching(/\.pdf$/) })]]);
    await replay.getByRole('button', { name: print }).click();
    await expect.poll(() => contents.printed).toHaveLength(1);
    const { hash } = (await site.entries()).find(({ action }) => action?.kind === 'discard');
    for (const words of [...onPaper, SUPERVISOR, hash]) expect(contents.printed[0]).toContain(words);
    expect(/training|formation/i.test(contents.printed[0].split('\n')[0])).toBe(language === 'fr');

    const ali = await TestAli.open(port);
    await ali.push(wireline());
    await replay.waitFor({ state: 'hidden' });
    expect(window.moveTop).toHaveBeenCalled();
    ali.socket.destroy();
    const filePath = join(pictures ?? site.folder, `report-${language}.pdf`);
    dialog.resolve({ canceled: false, filePath });
    await expect
      .poll(() => existsSync(filePath) && readFileSync(filePath, 'latin1'))
      .toMatch(/^%PDF.*%%EOF/s);
    expect(contents.errors).toEqual([]);
  },
);
