import type { LatLngTuple, Map as LeafletMap } from 'leaflet';
import { type ReactNode, useEffect, useRef } from 'react';
import { Tooltip, useMap } from 'react-leaflet';
import { useTextScale } from './use-text-scale.ts';

interface Props {
  readonly at: LatLngTuple;
  readonly text: string;
}

/** A label that is cut off could read "the caller". It slides along an edge, changes sides, and leaves with its mark. */
function keepWhole(map: LeafletMap, label: HTMLElement, at: LatLngTuple): void {
  label.style.translate = '';
  const frame = map.getContainer().getBoundingClientRect();
  const { left, top, right, bottom } = label.getBoundingClientRect();
  const markY = frame.top + map.latLngToContainerPoint(at).y;
  const x = Math.max(frame.left - left, 0) + Math.min(frame.right - right, 0);
  const y = top < frame.top || bottom > frame.bottom ? 2 * markY - top - bottom : 0;
  label.style.translate = `${x}px ${y}px`;
  label.style.clipPath = map.getBounds().contains(at) ? '' : 'inset(50%)';
}

function Words({ at, text }: Props): ReactNode {
  const map = useMap();
  const words = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    const fit = (): void => {
      if (words.current?.parentElement) keepWhole(map, words.current.parentElement, at);
    };
    // Leaflet places the label after its words are drawn.
    const frame = requestAnimationFrame(fit);
    map.on('move viewreset resize', fit);
    return (): void => {
      cancelAnimationFrame(frame);
      map.off('move viewreset resize', fit);
    };
  });
  return <span ref={words}>{text}</span>;
}

/** `below` is in pixels at the usual text size, and negative for a label above its mark. */
export function MarkLabel({ below, ...words }: Props & { readonly below: number }): ReactNode {
  const offset = below * useTextScale();
  return (
    // Keyed, because Leaflet reads the offset only once.
    <Tooltip key={offset} permanent direction={below > 0 ? 'bottom' : 'top'} offset={[0, offset]}>
      <Words {...words} />
    </Tooltip>
  );
}
