/** A place on WGS 84, in decimal degrees. */
export interface LatLon {
  readonly latitude: number;
  readonly longitude: number;
}

/** Where a caller may be. A point is a position whose uncertainty is unknown. Lengths are in metres. */
export type Shape =
  | { readonly kind: 'point'; readonly centre: LatLon }
  | { readonly kind: 'circle'; readonly centre: LatLon; readonly radius: number };

/** Coordinates that name no real place. They are shown as received and never plotted. */
export interface Unplottable {
  readonly kind: 'unplottable';
  readonly latitude: string;
  readonly longitude: string;
}

export function plottable(shape: Shape | Unplottable | undefined): Shape | undefined {
  return shape?.kind === 'unplottable' ? undefined : shape;
}

/** Past this radius, in metres, a fix no longer points at a building. */
export const WIDE_RADIUS = 300;

/** The radius of uncertainty in metres, when it is known. */
export function uncertaintyOf(shape: Shape | Unplottable): number | undefined {
  return shape.kind === 'circle' ? shape.radius : undefined;
}

export function isWide(shape: Shape | Unplottable): boolean {
  return (uncertaintyOf(shape) ?? 0) > WIDE_RADIUS;
}
