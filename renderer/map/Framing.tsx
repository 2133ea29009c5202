import { type LatLngBounds, type Map as LeafletMap, latLng } from 'leaflet';
import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { useMap } from 'react-leaflet';
import type { Shape } from '../../shared/geo/shape.ts';
import { useSay } from '../text/catalogue.ts';

/** Canada. With nothing to plot, the map must not stay where the last caller was. */
export const OVERVIEW = { center: latLng(56, -96), zoom: 3 };

/** In metres. A point of unknown uncertainty is not shown so close that it looks exact. */
const AROUND_A_POINT = 250;
/** In metres, so that the tightest circle still has some ground around it. */
const LEAST_REACH = 20;
/** Of the map's shorter side, on each edge. */
const MARGIN = 0.12;

function boundsOf(shape: Shape): LatLngBounds {
  const reach = shape.kind === 'circle' ? Math.max(shape.radius, LEAST_REACH) : AROUND_A_POINT;
  return latLng(shape.centre.latitude, shape.centre.longitude).toBounds(2 * reach);
}

function frame(map: LeafletMap, focus: readonly Shape[]): void {
  map.invalidateSize({ animate: false });
  const side = Math.min(map.getSize().x, map.getSize().y);
  if (side === 0) return;
  if (focus.length === 0) {
    map.setView(OVERVIEW.center, OVERVIEW.zoom, { animate: false });
    return;
  }
  const bounds = focus.map(boundsOf).reduce((all, next) => all.extend(next));
  map.fitBounds(bounds, { animate: false, padding: [side * MARGIN, side * MARGIN] });
}

interface Props {
  readonly call?: string;
  readonly focus: readonly Shape[];
}

/** Brings the focus wholly into view when it changes, when the map is resized, and on request. */
export function Framing({ call, focus }: Props): ReactNode {
  const say = useSay();
  const map = useMap();
  const reframe = useEffectEvent((): void => frame(map, focus));
  // By value: a call changes in many ways that are no reason to undo the call-taker's panning.
  const subject = JSON.stringify([call, focus]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of subject is the cue.
  useEffect(() => reframe(), [subject]);
  useEffect(() => {
    const observer = new ResizeObserver(() => reframe());
    observer.observe(map.getContainer());
    return (): void => observer.disconnect();
  }, [map]);
  return (
    <button
      type="button"
      className="recentre"
      aria-label={say('map.recentre')}
      title={say('map.recentre')}
      onClick={() => frame(map, focus)}
    >
      <svg viewBox="0 0 20 20" aria-hidden="true">
        <circle cx="10" cy="10" r="5" />
        <path d="M10 1v6M10 13v6M1 10h6M13 10h6" />
      </svg>
    </button>
  );
}
