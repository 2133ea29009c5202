import 'leaflet/dist/leaflet.css';
import { type ReactNode, useMemo } from 'react';
import { MapContainer, ScaleControl, ZoomControl } from 'react-leaflet';
import type { CallPicture } from '../../shared/calls/present.ts';
import { useSay } from '../text/catalogue.ts';
import { Framing, OVERVIEW } from './Framing.tsx';
import { Graticule } from './Graticule.tsx';
import { Marks } from './Marks.tsx';
import { type Plot, plotOf, whyNothingToPlot } from './plot.ts';
import './map.css';

function Legend({ plot }: { readonly plot: Plot }): ReactNode {
  const say = useSay();
  return (
    <ul className="legend">
      {plot.current && <li className="key-current">{say('map.current')}</li>}
      {plot.preview && <li className="key-preview">{say('map.preview')}</li>}
      {plot.trail.length > 0 && <li className="key-trail">{say('map.trail')}</li>}
    </ul>
  );
}

/** Nothing is animated: the first frame after a fix is already true to the scale bar. */
export function CallMap({ picture }: { readonly picture?: CallPicture }): ReactNode {
  const say = useSay();
  const plot = useMemo((): Plot => plotOf(picture), [picture]);
  const empty = plot.focus.length === 0;
  return (
    <section className="panel map" aria-label={say('map.title')} data-empty={empty}>
      <MapContainer
        {...OVERVIEW}
        minZoom={0}
        maxZoom={21}
        zoomSnap={0}
        zoomAnimation={false}
        fadeAnimation={false}
        markerZoomAnimation={false}
        inertia={false}
        trackResize={false}
        zoomControl={false}
        attributionControl={false}
      >
        <Framing call={picture?.call.key} focus={plot.focus} />
        <Graticule />
        <Marks key={picture?.call.key} plot={plot} />
        <ScaleControl imperial={false} maxWidth={140} position="bottomright" />
        <ZoomControl position="topright" zoomInTitle={say('map.zoomIn')} zoomOutTitle={say('map.zoomOut')} />
      </MapContainer>
      {empty ? (
        <p className="nothing">{say(`map.empty.${whyNothingToPlot(picture)}`)}</p>
      ) : (
        <Legend plot={plot} />
      )}
    </section>
  );
}
