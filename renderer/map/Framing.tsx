import { type LatLngBounds, type Map as LeafletMap, latLng, latLngBounds } from 'leaflet';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import type { Bounds } from '../../shared/gis/layers.ts';
import { keyed } from '../keys/keymap.ts';
import { Flag } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import type { Focus } from './plot.ts';

/** Canada. With nothing to plot and no map data, the map must not stay where the last caller was. */
export const OVERVIEW = { center: latLng(56, -96), zoom: 3 };

/** Nothing is animated, and the size and the controls are left to `Framing`. */
export const PLAIN_MAP = {
  minZoom: 0,
  maxZoom: 21,
  zoomSnap: 0,
  zoomAnimation: false,
  fadeAnimation: false,
  markerZoomAnimation: false,
  inertia: false,
  trackResize: false,
  zoomControl: false,
  attributionControl: false,
};

/** Of the map's shorter side, on each edge. */
const MARGIN = { focus: 0.12, home: 0.04 };

function boundsOf({ centre, reach }: Focus): LatLngBounds {
  return latLng(centre.latitude, centre.longitude).toBounds(2 * reach);
}

function frame(map: LeafletMap, focus: readonly Focus[], home: Bounds | undefined): void {
  const side = Math.min(map.getSize().x, map.getSize().y);
  if (side === 0) return;
  const show = (bounds: LatLngBounds, margin: number): void =>
    void map.fitBounds(bounds, { animate: false, padding: [side * margin, side * margin] });
  if (focus.length > 0)
    show(
      focus.map(boundsOf).reduce((all, next) => all.extend(next)),
      MARGIN.focus,
    );
  else if (home) show(latLngBounds([home[1], home[0]], [home[3], home[2]]), MARGIN.home);
  else map.setView(OVERVIEW.center, OVERVIEW.zoom, { animate: false });
}

interface Props {
  readonly map: LeafletMap;
  readonly call?: string;
  readonly focus: readonly Focus[];
  /** What to show when there is no focus. */
  readonly home?: Bounds;
}

/** Keeps the focus wholly in view, until the call-taker moves the map. It is then theirs until the next call or Recentre. */
export function Framing({ map, call, focus, home }: Props): ReactNode {
  const say = useSay();
  const mover = useRef<'nobody' | 'framing' | 'hand'>('nobody');
  const [unseen, setUnseen] = useState<Focus['of']>();

  function recentre(): void {
    // Nothing here is animated, so every event of this move comes before it returns.
    mover.current = 'framing';
    map.invalidateSize({ animate: false });
    frame(map, focus, home);
    mover.current = 'nobody';
    setUnseen(undefined);
  }
  const look = useEffectEvent((): void => {
    const lost = focus.find(({ centre }) => !map.getBounds().contains([centre.latitude, centre.longitude]));
    setUnseen(lost?.of);
  });
  const follow = useEffectEvent((): void => {
    if (mover.current === 'hand') {
      map.invalidateSize({ animate: false });
      look();
    } else recentre();
  });

  // biome-ignore lint/correctness/useExhaustiveDependencies: a new call is the cue.
  useEffect(() => {
    mover.current = 'nobody';
  }, [call]);
  const subject = JSON.stringify([call, focus, home]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a change of subject, by value, is the cue.
  useEffect(() => follow(), [subject]);
  useEffect(() => {
    const handlers = {
      movestart: (): void => {
        if (mover.current === 'nobody') mover.current = 'hand';
      },
      moveend: (): void => look(),
    };
    const observer = new ResizeObserver(() => follow());
    observer.observe(map.getContainer());
    map.on(handlers);
    return (): void => {
      observer.disconnect();
      map.off(handlers);
    };
  }, [map]);

  return (
    <>
      <div className="map-controls">
        <button
          type="button"
          aria-label={say('map.zoomIn')}
          title={say('map.zoomIn')}
          onClick={() => map.zoomIn()}
          {...keyed('zoomIn')}
        >
          <svg viewBox="0 0 20 20" aria-hidden="true">
            <path d="M10 3v14M3 10h14" />
          </svg>
        </button>
        <button
          type="button"
          aria-label={say('map.zoomOut')}
          title={say('map.zoomOut')}
          onClick={() => map.zoomOut()}
          {...keyed('zoomOut')}
        >
          <svg viewBox="0 0 20 20" aria-hidden="true">
            <path d="M3 10h14" />
          </svg>
        </button>
        <button
          type="button"
          className={unseen && 'primary'}
          aria-label={say('map.recentre')}
          title={say('map.recentre')}
          onClick={recentre}
          {...keyed('recentre')}
        >
          <svg viewBox="0 0 20 20" aria-hidden="true">
            <circle cx="10" cy="10" r="5" />
            <path d="M10 1v6M10 13v6M1 10h6M13 10h6" />
          </svg>
        </button>
      </div>
      <div className="map-hint" role="status">
        {unseen && <Flag tone="caution">{say(`map.outOfView.${unseen}`)}</Flag>}
      </div>
    </>
  );
}
