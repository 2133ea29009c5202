import 'leaflet/dist/leaflet.css';
import type { Map as LeafletMap } from 'leaflet';
import { memo, type ReactNode, useState } from 'react';
import { CircleMarker, MapContainer, Marker, ScaleControl } from 'react-leaflet';
import type { Heard } from '../../shared/centre/room.ts';
import { towerOf } from '../../shared/geo/shape.ts';
import type { Bounds } from '../../shared/gis/layers.ts';
import { useGis } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { line } from '../text/quantities.ts';
import { Attribution } from './Attribution.tsx';
import { Backdrop } from './Backdrop.tsx';
import { Framing, OVERVIEW, PLAIN_MAP } from './Framing.tsx';
import { LayerLegend } from './Legend.tsx';
import { MarkLabel } from './MarkLabel.tsx';
import { at, TOWER } from './Marks.tsx';
import { Outline } from './Outline.tsx';
import type { Focus } from './plot.ts';
import { type RoomMark, useRoomMarks } from './room-marks.ts';
import { TileServer } from './TileServer.tsx';
import { useTextScale } from './use-text-scale.ts';
import './map.css';
import './marks.css';

/** Compared by value, since each answer from the station is new throughout. */
const Mark = memo(
  function Mark({ kind, shape, stale, simulated, positions }: RoomMark): ReactNode {
    const say = useSay();
    const scale = useTextScale();
    const text = line(
      positions.map((each) => (each === '*' ? say('room.everyPosition') : each)).join(', '),
      kind === 'tower' && say('room.map.tower'),
      kind === 'interpolated' && say('room.map.estimate'),
      stale && say('room.map.stale'),
      simulated && say('state.simulated'),
    );
    if (kind === 'tower')
      return (
        <Marker position={at(towerOf(shape))} icon={TOWER} interactive={false} keyboard={false}>
          <MarkLabel at={at(towerOf(shape))} below={-14} text={text} />
        </Marker>
      );
    const as = stale ? 'other' : kind;
    return (
      <>
        <Outline shape={shape} as={as} />
        <CircleMarker className={`mark-${as}`} center={at(shape)} radius={5 * scale} interactive={false}>
          <MarkLabel at={at(shape)} below={-2} text={text} />
        </CircleMarker>
      </>
    );
  },
  (before, after) => JSON.stringify(before) === JSON.stringify(after),
);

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
  const { home } = status;
  const picked = marks.find(({ keys }) => chosen !== undefined && keys.includes(chosen));
  const all = marks.map(({ focus }) => focus);
  const overview = home && all.every((each) => isWithin(home, each)) ? [] : all;
  return (
    <section className="panel map" aria-label={say('room.map')}>
      <div className="map-frame">
        <MapContainer ref={setMap} {...OVERVIEW} {...PLAIN_MAP}>
          {basemap?.kind === 'xyz' && <TileServer source={basemap} onProblem={() => undefined} />}
          {marks.map((mark) => (
            <Mark key={mark.id} {...mark} />
          ))}
          <ScaleControl imperial={false} maxWidth={140} position="bottomright" />
          <Backdrop marks={marks.map(({ id }) => id).join()} />
        </MapContainer>
        {map && <Framing map={map} call={chosen} focus={picked ? [picked.focus] : overview} home={home} />}
      </div>
      <div className="map-foot">
        <LayerLegend layers={status.kinds} />
        <Attribution ofSettings={attribution} ofArchive={status.attribution} />
      </div>
      <p className="map-notices">
        {unplotted.length > 0
          ? say('room.map.unplotted', { positions: unplotted.join(', ') })
          : say('room.map.hint')}
      </p>
    </section>
  );
}
