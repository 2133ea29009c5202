import { type ReactNode, useCallback, useSyncExternalStore } from 'react';
import { useMap } from 'react-leaflet';
import type { Undo } from '../../shared/time.ts';
import { useSay } from '../text/catalogue.ts';
import { useTextScale } from './use-text-scale.ts';

/** In pixels at the usual text size: room for a label between two lines. */
const SPACING = 90;

/** Likewise: the bands at the edges where a label would be cut off or run into another. */
const EDGE = { x: 72, y: 36 };

interface GridLine {
  readonly degrees: number;
  readonly label: string;
}

/** Round values of 1, 2 or 5 times a power of ten, at least `SPACING` apart. */
function gridLines(from: number, to: number, pixels: number): GridLine[] {
  const least = ((to - from) * SPACING) / pixels;
  if (!(least > 0 && Number.isFinite(least))) return [];
  const power = 10 ** Math.floor(Math.log10(least));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
  const places = Math.max(0, Math.ceil(-Math.log10(step) - 1e-9));
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => {
    const degrees = (first + index) * step;
    return { degrees, label: Math.abs(degrees).toFixed(places) };
  });
}

/** The built-in backdrop: labelled parallels and meridians, which need no map data and no network. */
export function Graticule(): ReactNode {
  const say = useSay();
  const map = useMap();
  const scale = useTextScale();
  const subscribe = useCallback(
    (redraw: () => void): Undo => {
      map.on('move resize', redraw);
      return (): void => void map.off('move resize', redraw);
    },
    [map],
  );
  useSyncExternalStore(subscribe, () => map.getBounds().toBBoxString());
  const bounds = map.getBounds();
  const { x: width, y: height } = map.getSize();
  const meridians = gridLines(bounds.getWest(), bounds.getEast(), width / scale);
  return (
    <svg className="graticule" aria-hidden="true">
      {gridLines(bounds.getSouth(), bounds.getNorth(), height / scale).map(({ degrees, label }) => {
        const { y } = map.latLngToContainerPoint([degrees, bounds.getWest()]);
        return (
          <g key={`parallel ${degrees}`}>
            <line x2={width} y1={y} y2={y} />
            <text
              x={4}
              y={y - 4}
              visibility={Math.min(y, height - y) < EDGE.y * scale ? 'hidden' : undefined}
            >
              {say(degrees < 0 ? 'map.south' : 'map.north', { degrees: label })}
            </text>
          </g>
        );
      })}
      {meridians
        .filter(({ degrees }) => Math.abs(degrees) <= 180)
        .map(({ degrees, label }) => {
          const { x } = map.latLngToContainerPoint([bounds.getNorth(), degrees]);
          return (
            <g key={`meridian ${degrees}`}>
              <line x1={x} x2={x} y2={height} />
              <text x={x + 4} y={14 * scale} visibility={x > width - EDGE.x * scale ? 'hidden' : undefined}>
                {say(degrees < 0 ? 'map.west' : 'map.east', { degrees: label })}
              </text>
            </g>
          );
        })}
    </svg>
  );
}
