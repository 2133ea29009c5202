/** What of a call goes on the map. */
import type { CallPicture } from '../../shared/calls/present.ts';
import type { Shape, Unplottable } from '../../shared/geo/shape.ts';

export interface Plot {
  readonly current?: Shape;
  readonly preview?: Shape;
  readonly trail: readonly { readonly id: string; readonly shape: Shape }[];
  readonly address?: Shape;
  readonly tower?: Shape;
  /** What must be wholly in view. A distant tower or trail would only shrink the circle that matters. */
  readonly focus: readonly Shape[];
}

export type NothingToPlot = 'no-call' | 'civic' | 'tower' | 'error' | 'unplottable' | 'none';

function plottable(shape: Shape | Unplottable | undefined): Shape | undefined {
  return shape?.kind === 'unplottable' ? undefined : shape;
}

export function plotOf(picture: CallPicture | undefined): Plot {
  const current = plottable(picture?.current?.fix.shape);
  const preview = plottable(picture?.preview?.fix.shape);
  const site = plottable(picture?.site?.shape);
  const trail = (picture?.trail ?? []).flatMap(({ report, fix }) =>
    fix.shape.kind === 'unplottable' ? [] : { id: report.id, shape: fix.shape },
  );
  return {
    current,
    preview,
    trail,
    address: picture?.site?.kind === 'civic' ? site : undefined,
    tower: picture?.site?.kind === 'tower' ? site : undefined,
    focus: [current ?? site, preview].filter((shape) => shape !== undefined),
  };
}

export function whyNothingToPlot(picture: CallPicture | undefined): NothingToPlot {
  if (!picture) return 'no-call';
  const { current, failure, site } = picture;
  if (failure && 'error' in failure && !current) return 'error';
  if (current ?? failure ?? site?.shape) return 'unplottable';
  return site?.kind ?? 'none';
}
