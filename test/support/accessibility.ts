/** Checks that run in the page. Each gives a list of faults, in words that say where to look. */
import axe from 'axe-core';

const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa'];

/** Every rule in the theme on screen, then contrast in the other, since a theme changes only colours. */
async function runAxe(tags) {
  const { dataset } = document.documentElement;
  const onScreen = dataset.theme;
  const faults = [];
  for (const [theme, runOnly] of [
    [onScreen, tags],
    [onScreen === 'dark' ? 'light' : 'dark', ['color-contrast']],
  ]) {
    dataset.theme = theme;
    const { violations } = await window.axe.run({ runOnly, resultTypes: ['violations'] });
    for (const { id, nodes } of violations) {
      faults.push(
        ...nodes.map(({ target, failureSummary }) => `${theme} ${id} ${target}: ${failureSummary}`),
      );
    }
  }
  dataset.theme = onScreen;
  return faults;
}

export async function axeFaults(page) {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(axe.source);
  return page.evaluate(runAxe, WCAG_22_AA);
}

/**
 * A button needs a key of its own, unless Enter submits it, or a key leads to the list, tool or form that holds it.
 * Only the top notice has Dismiss's key, which reaches the others in turn.
 */
export function keyFaults(page) {
  return page.evaluate(() => {
    const visible = (selector) =>
      [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
    const name = (control) => control.ariaLabel ?? control.textContent;
    const keyless = visible('button, summary, [role="button"]').filter(
      (control) => !control.closest('[aria-keyshortcuts], .tool, form, .notice ~ .notice'),
    );
    const keyed = visible('[aria-keyshortcuts]');
    const unshown = keyed.filter((control) => getComputedStyle(control, '::after').content === 'none');
    const byKey = Map.groupBy(keyed, (control) => control.ariaKeyShortcuts);
    return [
      ...keyless.map((control) => `No key: ${name(control)}`),
      ...unshown.map((control) => `Key not shown: ${name(control)}`),
      ...[...byKey]
        .filter(([, all]) => all.length > 1)
        .map(([key, all]) => `${key} is shared: ${all.map(name)}`),
    ];
  });
}
