import type { ReactNode } from 'react';
import type { LayerKind } from '../../shared/gis/layers.ts';
import { useSay } from '../text/catalogue.ts';
import type { Plot } from './plot.ts';

const ZONES: readonly LayerKind[] = ['psap', 'police', 'fire', 'ems'];

interface Props {
  readonly plot: Plot;
  readonly hasOthers: boolean;
  readonly layers: readonly LayerKind[];
}

export function Legend({ plot, hasOthers, layers }: Props): ReactNode {
  const say = useSay();
  return (
    <ul className="legend">
      {plot.current && <li className="key-current">{say('map.current')}</li>}
      {plot.preview && <li className="key-preview">{say('map.preview')}</li>}
      {plot.trail.length > 0 && <li className="key-trail">{say('map.trail')}</li>}
      {hasOthers && <li className="key-other">{say('map.others')}</li>}
      {layers.includes('boundary') && <li className="key-boundary">{say('map.boundary')}</li>}
      {layers.some((kind) => ZONES.includes(kind)) && <li className="key-zone">{say('map.zones')}</li>}
    </ul>
  );
}
