/** Labels are React children, never strings handed to Leaflet, which would read them as HTML. */

import { divIcon, type LatLngTuple } from 'leaflet';
import type { ReactNode } from 'react';
import { CircleMarker, Marker, Polyline } from 'react-leaflet';
import { type Shape, towerOf } from '../../shared/geo/shape.ts';
import { useSay } from '../text/catalogue.ts';
import { MarkLabel } from './MarkLabel.tsx';
import { Outline, tupleOf } from './Outline.tsx';
import type { Plot } from './plot.ts';
import { useTextScale } from './use-text-scale.ts';

export const TOWER = divIcon({
  className: 'mark-tower',
  // The style sheet sizes it, so that it grows with the text.
  iconSize: undefined,
  html: `<svg viewBox="0 0 32 32" aria-hidden="true"><circle cx="16" cy="10" r="2"/>
    <path d="M16 12 10 30M16 12l6 18M12 24h8M11 5a7 7 0 0 0 0 10M21 5a7 7 0 0 1 0 10M7 2a12 12 0 0 0 0 16M25 2a12 12 0 0 1 0 16"/></svg>`,
});

export function at({ centre }: Shape): LatLngTuple {
  return tupleOf(centre);
}

interface FixProps {
  readonly shape: Shape;
  readonly as: 'current' | 'preview' | 'trail' | 'address' | 'interpolated';
  readonly label?: string;
}

/** A dot, inside the outline of its uncertainty when that is known. */
function Place({ shape, as, label }: FixProps): ReactNode {
  const scale = useTextScale();
  return (
    <>
      <Outline shape={shape} as={as} />
      <CircleMarker
        className={`mark-${as}`}
        center={at(shape)}
        radius={(as === 'trail' ? 4 : 6) * scale}
        interactive={false}
      >
        {label && <MarkLabel at={at(shape)} below={-8} text={label} />}
      </CircleMarker>
    </>
  );
}

export function Marks({ plot }: { readonly plot: Plot }): ReactNode {
  const say = useSay();
  const { current, preview, trail, site } = plot;
  const address = site?.interpolated ? 'interpolated' : 'address';
  const path = [...trail.map(({ shape }) => shape), ...(current ? [current] : [])].map(at);
  return (
    <>
      {site?.kind === 'tower' && !current && <Outline shape={site.shape} as="tower" />}
      {site?.kind === 'tower' && (
        <Marker position={at(towerOf(site.shape))} icon={TOWER} interactive={false} keyboard={false}>
          <MarkLabel
            at={at(towerOf(site.shape))}
            below={16}
            text={say(site.interpolated ? 'map.towerInterpolated' : 'map.tower')}
          />
        </Marker>
      )}
      {path.length > 1 && <Polyline className="line-trail" positions={path} interactive={false} />}
      {trail.map(({ id, shape }) => (
        <Place key={id} shape={shape} as="trail" />
      ))}
      {/* Keyed, because Leaflet reads a path's class only once. */}
      {site?.kind === 'civic' && (
        <Place key={address} shape={site.shape} as={address} label={say(`map.${address}`)} />
      )}
      {current && preview && (
        <Polyline className="line-preview" positions={[at(current), at(preview)]} interactive={false} />
      )}
      {current && <Place shape={current} as="current" />}
      {preview && <Place shape={preview} as="preview" label={say('map.preview')} />}
    </>
  );
}
