import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fix, refusal, transferred, wireline } from '../support/messages.ts';
import { withBrowser } from '../support/screen.ts';

const { openConsole } = withBrowser();
const FORM = 'ALI discrepancy report';

/** Prints as Chromium would, and keeps the file when SCREENSHOTS names a folder. */
async function pagesPrinted(page, format) {
  const folder = process.env.SCREENSHOTS;
  const pdf = await page.pdf({ format, path: folder && join(folder, `discrepancy-${format}.pdf`) });
  return pdf.toString('latin1').match(/\/Type \/Page\b/g).length;
}

/** Runs in the page. */
async function loggedReports() {
  const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const [{ name }] = await indexedDB.databases();
  const database = await result(indexedDB.open(name));
  const rows = database.transaction('discrepancies').objectStore('discrepancies').getAll();
  return result(rows).finally(() => database.close());
}

test('a report keeps its record and its text while calls arrive, is logged, and prints on one page without halting the console', async () => {
  const { ali, screen } = await openConsole();
  const { page } = screen;
  await ali.push(transferred(fix()));
  await screen.button('Recent calls').click();
  await screen.button('Report error in the record of 902-555-0163').click();
  await screen.shows(FORM, '902-555-0163', 'Tower: 60 SUMMIT RD', 'Trouble number 800-555-0198');
  const note = 'THE CALLER SAYS THAT THE TOWER MOVED. '.repeat(14).slice(0, 500);
  await screen.field('Note').fill(note);
  await screen.field('Correction').fill(`${note.slice(20)} <b>62</b> SUMMIT`);
  await ali.push(wireline());
  await screen.shows('Caller', '142 MAPLE');
  await page.keyboard.type(' RD');
  await page.keyboard.press('Enter');
  await screen.shows(FORM, 'Tick what is wrong');
  await screen.field('Wrong routing').check();
  await page.keyboard.press('Alt+W');
  await screen.shows(FORM, '142 MAPLE');
  await screen.button('Report · 902-555-0163').click();
  await screen.photograph('discrepancy-form');
  await page.keyboard.press('Alt+J');
  await screen.shows(FORM, '902-555-0163', 'Saved here, not sent');
  await expect
    .poll(() => page.evaluate(loggedReports))
    .toMatchObject([
      {
        kinds: ['routing'],
        correction: expect.stringMatching(/SUMMIT RD$/),
        shown: { number: '9025550163' },
      },
    ]);

  await page.context().addInitScript(() => {
    // A headless browser has no print dialog. An alert halts its page in the same way.
    window.print = () => alert('printing');
    window.close = () => Object.assign(window, { closing: true });
  });
  const opening = page.context().waitForEvent('dialog');
  await page.keyboard.press('Alt+I');
  const dialog = await opening;
  await ali.push(wireline({ number: '9025550143' }));
  await screen.shows('Caller', '902-555-0143');
  await dialog.accept();
  const paper = dialog.page();
  await screen.shows(
    paper.locator('body'),
    '800-555-0198',
    '<b>62</b> SUMMIT RD',
    'Cell tower, not the caller',
  );
  await screen.lacks(paper.locator('body'), 'MAPLE');
  for (const format of ['Letter', 'A4']) expect(await pagesPrinted(paper, format)).toBe(1);
  expect(await paper.evaluate(() => window.closing)).toBe(true);
  await screen.photograph('discrepancy-filed');
  await screen.isAccessible();
});

test('a host that prints with no dialog gets the sheet alone, and its failure is told', async () => {
  const { ali, screen } = await openConsole({
    beforeLoad: () => {
      const printPage = () => new Promise((finish) => Object.assign(window, { finish }));
      // The web host's bridge has no such method, so it inherits this one.
      Object.defineProperty(Object.prototype, 'printPage', { value: printPage });
    },
  });
  const { page } = screen;
  await screen.lookUp('902-555-0177', 'Open line');
  await ali.answer(await ali.nextRequest(), refusal('NotFound'));
  await screen.button('Report error in the record of 902-555-0177').click();
  await screen.shows(FORM, 'None in this record');
  await screen.button('Save report').click();
  await screen.button('Print').click();
  await page.waitForFunction(() => window.finish);
  await screen.lacks(page.locator('body'), 'A Reverse ALI lookup');
  await page.emulateMedia({ media: 'print' });
  await screen.shows(page.locator('body'), '902-555-0177', 'What is wrong No record', 'A Reverse ALI lookup');
  await screen.lacks(page.locator('body'), 'Missed calls');
  expect(await pagesPrinted(page, 'Legal')).toBe(1);
  await page.emulateMedia({ media: 'screen' });
  await page.evaluate(() => window.finish(false));
  await screen.shows(FORM, 'Could not print');
  await page.keyboard.press('Alt+Q');
  await screen.shows('Reverse ALI', 'No record found');
});
