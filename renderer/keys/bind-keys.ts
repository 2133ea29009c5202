/** The one listener for keys. A key does what a click on its control does, so it can do nothing that the screen does not offer. */
import type { Undo } from '../../shared/time.ts';
import { firstUsable, focusInto } from './focus.ts';
import { shortcutOf } from './read-key.ts';

const PRESSABLE = 'button, summary, label, a[href], [role="button"], [type="checkbox"]';

/** A button is pressed without taking the focus, so that typing goes on where it was. A list or a field takes it. */
function activate(control: HTMLElement): void {
  if (control.matches(PRESSABLE)) control.click();
  else focusInto(control);
}

function onKeyDown(event: KeyboardEvent): void {
  const shortcut = shortcutOf(event);
  if (!shortcut) return;
  // Even with no control to press: in a browser, Alt+D would go to the address bar and Alt+Left would leave the page.
  event.preventDefault();
  event.stopPropagation();
  if (event.repeat) return;
  const control = firstUsable(document, `[aria-keyshortcuts="${CSS.escape(shortcut)}"]`);
  if (control) activate(control);
}

/** Alt, let go alone, would hand the keyboard to a browser's menu. */
function onKeyUp(event: KeyboardEvent): void {
  if (event.key === 'Alt') event.preventDefault();
}

export function bindKeys(): Undo {
  const binding = new AbortController();
  const options = { capture: true, signal: binding.signal };
  window.addEventListener('keydown', onKeyDown, options);
  window.addEventListener('keyup', onKeyUp, options);
  return (): void => binding.abort();
}
