import 'leaflet/dist/leaflet.css';
import type { Map as LeafletMap } from 'leaflet';
import { type ReactNode, useState } from 'react';
import { MapContainer, ScaleControl } from 'react-leaflet';
import type { Heard } from '../../shared/centre/room.ts';
import type { Bounds } from '../../shared/gis/layers.ts';
import { useGis } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Attribution } from './Attribution.tsx';
import { Backdrop } from './Backdrop.tsx';
import { Framing, OVERVIEW, PLAIN_MAP } from './Framing.tsx';
import { LayerLegend } from './Legend.tsx';
import type { Focus } from './plot.ts';
import { positionName, RoomMarks } from './RoomMarks.tsx';
import { useRoomMarks } from './room-marks.ts';
import { TileServer } from './TileServer.tsx';
import './map.css';
import './marks.css';

function isWithin([west, south, east, north]: Bounds, { centre: { latitude, longitude } }: Focus): boolean {
  return longitude >= west && longitude <= east && latitude >= south && latitude <= north;
}

interface Props {
  readonly workstations: readonly Heard[];
  /** The key of the workstation whose call fills the map. */
  readonly chosen?: string;
}

/** It rests on the centre's area for as long as that holds every call, so that it does not move with each one. */
export function RoomMap({ workstations, chosen }: Props): ReactNode {
  const say = useSay();
  const { client, status } = useGis();
  const { basemap, attribution } = client.sources;
  const [map, setMap] = useState<LeafletMap | null>(null);
  const { marks, unplotted } = useRoomMarks(workstations);
  const positions = unplotted.map((each) => positionName(say, each)).join(', ');
  const { home } = status;
  const picked = marks.find(({ workstation }) => workstation === chosen);
  const all = marks.map(({ focus }) => focus);
  const overview = home && all.every((each) => isWithin(home, each)) ? [] : all;
  return (
    <section className="panel map" aria-label={say('room.map')}>
      <div className="map-frame">
        <MapContainer ref={setMap} {...OVERVIEW} {...PLAIN_MAP}>
          {basemap?.kind === 'xyz' && <TileServer source={basemap} onProblem={() => undefined} />}
          <RoomMarks marks={marks} chosen={chosen} />
          <ScaleControl imperial={false} maxWidth={140} position="bottomright" />
          <Backdrop marks={JSON.stringify(marks)} />
        </MapContainer>
        {map && <Framing map={map} call={chosen} focus={picked ? [picked.focus] : overview} home={home} />}
      </div>
      <div className="map-foot">
        <LayerLegend layers={status.kinds} />
        <Attribution ofSettings={attribution} ofArchive={status.attribution} />
      </div>
      <p className="map-notices">
        {unplotted.length > 0 ? say('room.map.unplotted', { positions }) : say('room.map.hint')}
      </p>
    </section>
  );
}
