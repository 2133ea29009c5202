import type { ReactNode } from 'react';
import type { LayerKind } from '../../shared/gis/layers.ts';
import { useSay } from '../text/catalogue.ts';
import type { Plot } from './plot.ts';

const ZONES: readonly LayerKind[] = ['psap', 'police', 'fire', 'ems'];

export function MarkLegend({
  plot,
  hasOthers,
}: {
  readonly plot: Plot;
  readonly hasOthers: boolean;
}): ReactNode {
  const say = useSay();
  return (
    <ul className="legend">
      {plot.current && <li className="key-current">{say('map.current')}</li>}
      {plot.preview && <li className="key-preview">{say('map.preview')}</li>}
      {plot.trail.length > 0 && <li className="key-trail">{say('map.trail')}</li>}
      {hasOthers && <li className="key-other">{say('map.others')}</li>}
    </ul>
  );
}

/** It is the same from call to call, so it goes below the map, where it hides nothing. */
export function LayerLegend({ layers }: { readonly layers: readonly LayerKind[] }): ReactNode {
  const say = useSay();
  return (
    <ul className="legend">
      {layers.includes('boundary') && <li className="key-boundary">{say('map.boundary')}</li>}
      {layers.some((kind) => ZONES.includes(kind)) && <li className="key-zone">{say('map.zones')}</li>}
    </ul>
  );
}
