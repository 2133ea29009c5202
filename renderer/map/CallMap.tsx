import 'leaflet/dist/leaflet.css';
import type { Map as LeafletMap } from 'leaflet';
import { type ReactNode, useMemo, useState } from 'react';
import { MapContainer, ScaleControl } from 'react-leaflet';
import type { CallPicture } from '../../shared/calls/present.ts';
import type { MapProblem } from '../../shared/gis/layers.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { useGis, usePlacement } from '../gis/hooks.ts';
import { useSay } from '../text/catalogue.ts';
import { Attribution } from './Attribution.tsx';
import { Backdrop } from './Backdrop.tsx';
import { Framing, OVERVIEW, PLAIN_MAP } from './Framing.tsx';
import { LayerLegend, MarkLegend } from './Legend.tsx';
import { MapNotices } from './MapNotices.tsx';
import { Marks } from './Marks.tsx';
import { OtherCalls, useOtherLiveCalls } from './OtherCalls.tsx';
import { addressToPlace, type Plot, plotOf, whyNothingToPlot } from './plot.ts';
import { TileServer } from './TileServer.tsx';
import './map.css';
import './marks.css';

interface Props {
  readonly picture?: CallPicture;
  /** The calls to show beside it. Without this, they are the other live calls on the board. */
  readonly others?: readonly CallPicture[];
}

/** Nothing is animated, and no mark waits for map data: the first frame after a fix is already true to the scale bar. */
export function CallMap({ picture, others }: Props): ReactNode {
  const say = useSay();
  const replaying = useReplaying();
  const { client, status } = useGis();
  const { basemap, attribution } = client.sources;
  const [map, setMap] = useState<LeafletMap | null>(null);
  const [tileProblem, setTileProblem] = useState<MapProblem>();
  const call = picture?.call.key;
  const live = useOtherLiveCalls(call);
  const beside = others ?? live;
  const placement = usePlacement(addressToPlace(picture));
  const plot = useMemo((): Plot => plotOf(picture, placement), [picture, placement]);
  const nothing = plot.focus.length === 0 ? whyNothingToPlot(picture, placement) : undefined;
  const blank = nothing !== undefined && !status.home && basemap?.kind !== 'xyz';
  return (
    <section className="panel map" aria-label={say(replaying ? 'replay.map' : 'map.title')}>
      <div className="map-frame" data-nothing={nothing} data-blank={blank}>
        <MapContainer ref={setMap} {...OVERVIEW} {...PLAIN_MAP}>
          {basemap?.kind === 'xyz' && (
            <TileServer key={status.run} source={basemap} onProblem={setTileProblem} />
          )}
          <OtherCalls pictures={beside} />
          <Marks key={call} plot={plot} />
          <ScaleControl imperial={false} maxWidth={140} position="bottomright" />
          <Backdrop marks={JSON.stringify([plot, beside.length])} />
        </MapContainer>
        {map && <Framing map={map} call={call} focus={plot.focus} home={status.home} />}
        {nothing && <p className="nothing">{say(`map.empty.${nothing}`)}</p>}
        <MarkLegend plot={plot} hasOthers={beside.length > 0} />
      </div>
      <div className="map-foot">
        <LayerLegend layers={status.kinds} />
        <Attribution ofSettings={attribution} ofArchive={status.attribution} />
      </div>
      <MapNotices
        problems={tileProblem ? [...status.problems, tileProblem] : status.problems}
        stopped={status.worker === 'stopped'}
        reload={() => client.restart()}
      />
    </section>
  );
}
