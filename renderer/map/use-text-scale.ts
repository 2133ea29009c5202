import { useSyncExternalStore } from 'react';
import type { Undo } from '../../shared/time.ts';

/** In pixels: the text size that the map's own pixel sizes are chosen for. */
const USUAL_TEXT = 16;

/** The text size follows the window and an attribute of the root. */
function subscribe(changed: () => void): Undo {
  const restyled = new MutationObserver(changed);
  restyled.observe(document.documentElement, { attributes: true });
  window.addEventListener('resize', changed);
  return (): void => {
    restyled.disconnect();
    window.removeEventListener('resize', changed);
  };
}

function read(): number {
  return Number.parseFloat(getComputedStyle(document.documentElement).fontSize) / USUAL_TEXT;
}

/** What to multiply by, so that a size that Leaflet wants in pixels grows with the text. */
export function useTextScale(): number {
  return useSyncExternalStore(subscribe, read);
}
