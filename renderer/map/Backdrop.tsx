import type { Map as LeafletMap } from 'leaflet';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { useMap } from 'react-leaflet';
import { useGis } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Graticule } from './Graticule.tsx';
import type { Box, Ring } from './paint/lettering.ts';
import type { Painting } from './paint/paint.ts';
import { readPalette } from './paint/palette.ts';
import type { View } from './paint/view.ts';
import { MARGIN, PaintedLayer } from './painted-layer.ts';

/** What lies over the painting, and would hide a name. Leaflet gives a mark that is out of view an empty path. */
const OVERLAYS =
  '[class*="mark-"]:not([d="M0 0"]), .leaflet-tooltip, .leaflet-control, .map-controls, .legend, .nothing';
const CIRCLES = ':is(.uncertainty-current, .uncertainty-preview):not(.not-round)';
/** As many as a screen reader can usefully say. */
const ROADS_SAID = 12;

function boxesOver(map: LeafletMap, selector: string): Box[] {
  const container = map.getContainer();
  const { x, y } = container.getBoundingClientRect();
  return [...(container.parentElement?.querySelectorAll(selector) ?? [])].map((overlay) => {
    const { left, top, right, bottom } = overlay.getBoundingClientRect();
    const [dx, dy] = [MARGIN - x, MARGIN - y];
    return { left: left + dx, top: top + dy, right: right + dx, bottom: bottom + dy };
  });
}

function ringIn({ left, top, right, bottom }: Box): Ring {
  return { x: (left + right) / 2, y: (top + bottom) / 2, radius: (right - left) / 2 };
}

/** The centre's layers and PMTiles basemap. Where they have nothing to show, the graticule stands in. */
export function Backdrop({ marks }: { readonly marks: string }): ReactNode {
  const say = useSay();
  const map = useMap();
  const { client, status } = useGis();
  const layer = useRef<PaintedLayer>(undefined);
  const [bare, setBare] = useState(true);
  const painted = status.worker === 'running' && status.settled > 0;

  const paint = useEffectEvent((view: View): Promise<Painting | undefined> => {
    const commission = {
      view,
      density: devicePixelRatio,
      palette: readPalette(map.getContainer()),
      language: new Intl.Locale(say.locale).language,
      visible: { left: MARGIN, top: MARGIN, right: view.width - MARGIN, bottom: view.height - MARGIN },
      keepClear: boxesOver(map, OVERLAYS),
      rings: boxesOver(map, CIRCLES).map(ringIn),
    };
    return client.ask((service) => service.paint(commission));
  });
  const describe = useEffectEvent((canvas: HTMLCanvasElement, { roads, bare }: Painting): void => {
    setBare(bare);
    canvas.role = 'img';
    canvas.ariaHidden = String(roads.length === 0);
    canvas.ariaLabel = say('map.roadsInView', { roads: roads.slice(0, ROADS_SAID).join(', ') });
  });

  useEffect(() => {
    if (!painted) return;
    const added: PaintedLayer = new PaintedLayer(
      map,
      (view) => paint(view),
      (painting) => describe(added.canvas, painting),
    );
    layer.current = added;
    // The theme and the text size are attributes of the root.
    const restyled = new MutationObserver(() => added.repaint());
    restyled.observe(document.documentElement, { attributes: true });
    return (): void => {
      restyled.disconnect();
      added.remove();
    };
  }, [map, painted]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: each of these changes what is painted.
  useEffect(() => void layer.current?.repaint(), [painted, status.settled, status.lateTiles, say, marks]);

  return (bare || !painted) && <Graticule />;
}
