import { useSyncExternalStore } from 'react';
import type { Undo } from '../../shared/time.ts';

/** In pixels: the text size that the map's own pixel sizes are chosen for. */
const USUAL_TEXT = 16;

/** Kept between changes, since reading it makes the browser work out every style there and then. */
let scale: number | undefined;
const changes = new EventTarget();

function forget(): void {
  scale = undefined;
  changes.dispatchEvent(new Event('change'));
}

// The text size follows the window and an attribute of the root.
new MutationObserver(forget).observe(document.documentElement, { attributes: true });
window.addEventListener('resize', forget);

function subscribe(changed: () => void): Undo {
  changes.addEventListener('change', changed);
  return (): void => changes.removeEventListener('change', changed);
}

function read(): number {
  scale ??= Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_TEXT;
  return scale;
}

/** What to multiply by, so that a size that Leaflet wants in pixels grows with the text. */
export function useTextScale(): number {
  return useSyncExternalStore(subscribe, read);
}
