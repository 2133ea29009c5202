import { type DOMAttributes, useRef } from 'react';
import { SECOND } from '../../shared/time.ts';
import { useStation } from '../bridge/hooks.ts';

const AT_MOST_EVERY = 15 * SECOND;

type Presence = Pick<DOMAttributes<Element>, 'onPointerDownCapture' | 'onKeyDownCapture' | 'onWheelCapture'>;

/**
 * Spread on Review's outermost element, it puts off the idle sign-out while a person works there. Work on the live
 * screen does not count: a call-taker who has the seat back must not keep a supervisor signed in.
 */
export function usePresence(): Presence {
  const { bridge, store } = useStation();
  const told = useRef(Number.NEGATIVE_INFINITY);
  function present(): void {
    const { tick } = store.read().now;
    if (tick - told.current < AT_MOST_EVERY) return;
    told.current = tick;
    void bridge.request({ type: 'stay-signed-in' });
  }
  return { onPointerDownCapture: present, onKeyDownCapture: present, onWheelCapture: present };
}
