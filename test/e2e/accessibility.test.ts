import { describe, expect, test } from 'vitest';
import { LANGUAGES } from '../../shared/bridge/vocabulary.ts';
import {
  alert,
  aniFailure,
  callTerminated,
  fix,
  listing,
  locationError,
  missed,
  phase1,
  wireline,
} from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';
import { scriptedBackend } from '../support/scripted-backend.ts';
import { startWorkstation } from '../support/workstation.ts';

const { openScreen } = withBrowser();

/** Keys and classes find things here, because they are the same in both languages. */
describe.each(LANGUAGES)('in both themes, in language %s', (language) => {
  test('every state of a call meets WCAG 2.2 AA, and every action has a key of its own', async () => {
    const workstation = await startWorkstation({ language });
    const ali = await workstation.dial();
    const screen = await openScreen(workstation.station);
    const { page } = screen;
    const press = (key) => page.keyboard.press(`Alt+${key}`);
    async function check(state, selector) {
      await page.locator(selector).first().waitFor();
      await screen.photograph(`${state}-${language}`);
      await screen.isAccessible();
    }
    await check('idle', `html[lang=${language}] .caller`);

    await ali.push(wireline({ position: '4' }));
    await ali.push(missed());
    await ali.push(aniFailure());
    await ali.push(alert('SWITCH WORK TONIGHT'));
    await check('no-record', '.notice');

    await press('x');
    await press('v');
    await page.locator('.tool input').first().fill('902 555 0142');
    await page.locator('.tool input').last().fill('Open line');
    await page.keyboard.press('Enter');
    await ali.answer(await ali.nextRequest(), listing());
    await ali.push(wireline({ errorFlag: 'true' }));
    await check('wireline', '.caller :text("MAPLE")');

    const call = phase1();
    await ali.push(locationError(call));
    workstation.clock.advance(35_000);
    await press('p');
    await check('error', '.rebid.suggested');

    await ali.push(fix(call, { uncertainty: '900' }));
    workstation.clock.advance(35_000);
    await page.locator('.uncertainty-current').waitFor();
    await page.locator('.rebid').click();
    await ali.answer(await ali.nextRequest(), fix(call, { latitude: '46.23700', uncertainty: '35' }));
    await press('h');
    await check('preview', '.update[data-preview=true]');

    await press('f');
    await press('w');
    await ali.push(callTerminated(call));
    await ali.close();
    await check('ended', '.status-bar.loud');
  });

  test('so do training with an alarm and a silent station, and set-up', async () => {
    const { station } = await startWorkstation({ language, mode: 'training' });
    const events = [];
    station.subscribe((event) => events.push(event))();
    const alarms = [{ kind: 'journal-failing', cause: 'the disk is full' }];
    const backend = scriptedBackend({ ...events[0], view: { ...events[0].view, alarms } });
    const screen = await openScreen(backend);
    await screen.page.locator('.training').waitFor();
    await screen.advanceClock(4000);
    await screen.page.locator('.caller[data-silent=true]').waitFor();
    await screen.photograph(`silent-${language}`);
    await screen.isAccessible();

    const setUp = await openScreen(
      scriptedBackend({ type: 'set-up', settingsFile: 'settings.json', problem: 'No links.' }),
    );
    await setUp.page.getByRole('combobox').selectOption(language);
    await expect.poll(() => setUp.page.locator('html').getAttribute('lang')).toBe(language);
    await setUp.isAccessible();
  });
});
