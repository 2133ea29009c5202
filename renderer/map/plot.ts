/** What of a call goes on the map. */
import type { Address } from '../../shared/ali/record.ts';
import { awaitsRecord } from '../../shared/calls/call.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import { type LatLon, plottable, type Shape, uncertaintyOf } from '../../shared/geo/shape.ts';
import type { Placement } from '../../shared/gis/findings.ts';
import type { Finding } from '../gis/hooks.ts';

export interface PlottedSite {
  readonly kind: 'civic' | 'tower';
  readonly shape: Shape;
  /** Estimated from a road's range of civic numbers. */
  readonly interpolated: boolean;
}

/** Ground that must be in view: `reach` metres each way from `centre`. */
export interface Focus {
  readonly of: 'location' | 'preview';
  readonly centre: LatLon;
  readonly reach: number;
}

export interface Plot {
  readonly current?: Shape;
  readonly preview?: Shape;
  readonly trail: readonly { readonly id: string; readonly shape: Shape }[];
  readonly site?: PlottedSite;
  /** A distant tower or trail is left out, since it would only shrink the circle that matters. */
  readonly focus: readonly Focus[];
}

export type NothingToPlot =
  | ('no-call' | 'no-record' | 'civic' | 'tower' | 'error' | 'unplottable' | 'unreadable' | 'none')
  | ('placing' | 'no-match' | 'ambiguous');

/** In metres. A fix of unknown uncertainty is not shown so close that it looks exact, and a tower serves a district. */
export const AROUND_A_POINT = { fix: 250, civic: 120, tower: 1000 };
/** In metres, so that the tightest circle still has its street and the houses on either side around it. */
const LEAST_REACH = 40;

export function focusAround(of: Focus['of'], shape: Shape, around: number): Focus {
  const radius = uncertaintyOf(shape);
  const reach = radius === undefined ? around : Math.max(radius, LEAST_REACH);
  return { of, centre: shape.centre, reach };
}

/** The address to look for in the map data. Coordinates that came with the record come first. */
export function addressToPlace(picture: CallPicture | undefined): Address | undefined {
  return plottable(picture?.site?.shape) ? undefined : picture?.site?.address;
}

export function siteOf(site: CallPicture['site'], placement: Finding<Placement>): PlottedSite | undefined {
  if (!site) return undefined;
  const shape = plottable(site.shape);
  if (shape) return { kind: site.kind, shape, interpolated: false };
  if (placement.state !== 'ready' || !('centre' in placement.value)) return undefined;
  const { kind, centre } = placement.value;
  return { kind: site.kind, shape: { kind: 'point', centre }, interpolated: kind === 'interpolated' };
}

export function plotOf(picture: CallPicture | undefined, placement: Finding<Placement>): Plot {
  const current = plottable(picture?.current?.fix.shape);
  const preview = plottable(picture?.preview?.fix.shape);
  const site = siteOf(picture?.site, placement);
  const trail = (picture?.trail ?? []).flatMap(({ report, fix }) =>
    fix.shape.kind === 'unplottable' ? [] : { id: report.id, shape: fix.shape },
  );
  const focus = [
    current
      ? focusAround('location', current, AROUND_A_POINT.fix)
      : site && focusAround('location', site.shape, AROUND_A_POINT[site.kind]),
    preview && focusAround('preview', preview, AROUND_A_POINT.fix),
  ].filter((each) => each !== undefined);
  return { current, preview, trail, site, focus };
}

export function whyNothingToPlot(
  picture: CallPicture | undefined,
  placement: Finding<Placement>,
): NothingToPlot {
  if (!picture) return 'no-call';
  if (awaitsRecord(picture.call)) return 'no-record';
  const { current, failure, site } = picture;
  if (failure && 'error' in failure && !current) return 'error';
  const received = current?.fix.shape ?? site?.shape;
  if (received?.kind === 'unplottable' && received.unreadable !== undefined) return 'unreadable';
  if (current ?? failure ?? site?.shape) return 'unplottable';
  if (site?.kind !== 'civic') return site?.kind ?? 'none';
  if (placement.state === 'loading') return 'placing';
  const found = placement.state === 'ready' && placement.value.kind;
  return found === 'no-match' || found === 'ambiguous' ? found : 'civic';
}
