import 'leaflet/dist/leaflet.css';
import type { LatLng, Map as LeafletMap } from 'leaflet';
import { type ReactNode, useState } from 'react';
import { Circle, MapContainer, ScaleControl, useMapEvents } from 'react-leaflet';
import type { LatLon } from '../../shared/geo/shape.ts';
import { useGis } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Attribution } from './Attribution.tsx';
import { Backdrop } from './Backdrop.tsx';
import { Framing, OVERVIEW, PLAIN_MAP } from './Framing.tsx';
import type { Focus } from './plot.ts';
import { TileServer } from './TileServer.tsx';
import './map.css';
import './point-picker.css';

interface Props {
  readonly near?: LatLon & { readonly metres: number };
  readonly pick: (point: LatLon) => void;
}

/** To about a metre, which is finer than a click. */
function pointAt(place: LatLng): LatLon {
  const { lat, lng } = place.wrap();
  return { latitude: Number(lat.toFixed(5)), longitude: Number(lng.toFixed(5)) };
}

function Picking({ pick }: Pick<Props, 'pick'>): ReactNode {
  const map: LeafletMap = useMapEvents({
    click: ({ latlng }) => pick(pointAt(latlng)),
    keydown: ({ originalEvent }) => originalEvent.key === 'Enter' && pick(pointAt(map.getCenter())),
  });
  return null;
}

/** The centre's map with no call on it, for choosing a point by a click, or by Enter at the cross in its middle. */
export function PointPicker({ near, pick }: Props): ReactNode {
  const say = useSay();
  const { client, status } = useGis();
  const { basemap, attribution } = client.sources;
  const [map, setMap] = useState<LeafletMap | null>(null);
  const focus: Focus[] = near ? [{ of: 'location', centre: near, reach: near.metres }] : [];
  return (
    <section className="panel map point-picker" aria-label={say('find.pick')}>
      <div className="map-frame">
        <MapContainer ref={setMap} {...OVERVIEW} {...PLAIN_MAP}>
          {basemap?.kind === 'xyz' && <TileServer source={basemap} onProblem={() => undefined} />}
          {near && (
            <Circle
              center={[near.latitude, near.longitude]}
              radius={near.metres}
              className="search-area"
              interactive={false}
            />
          )}
          <ScaleControl imperial={false} maxWidth={140} position="bottomright" />
          <Backdrop marks={JSON.stringify(focus)} />
          <Picking pick={pick} />
        </MapContainer>
        {map && <Framing map={map} focus={focus} home={status.home} />}
      </div>
      <div className="map-foot">
        <p className="small">{say('find.pickHint')}</p>
        <Attribution ofSettings={attribution} ofArchive={status.attribution} />
      </div>
    </section>
  );
}
