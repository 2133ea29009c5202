/** The console in a browser, as the benchmarks watch it. */

export const PATIENCE = 180_000;

export async function newPage(browser) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  page.setDefaultTimeout(PATIENCE);
  return page;
}

/** Waits until the Caller region holds `text`. */
export function showing(page, text) {
  return page.getByRole('region', { name: 'Caller', exact: true }).filter({ hasText: text }).waitFor();
}

/** The gaps between frames while something is done to the page. */
export async function timeFrames(page, action) {
  const frames = await page.evaluateHandle(() => {
    const times = [];
    const note = (time) => times.push(time) && requestAnimationFrame(note);
    requestAnimationFrame(note);
    return times;
  });
  await action(page);
  return frames.evaluate((times) => times.slice(1).map((time, index) => time - times[index]));
}
