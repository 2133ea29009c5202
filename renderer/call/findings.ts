/** Asks the centre's map about the call on screen. The record never waits for the answers. */
import { useMemo } from 'react';
import type { CallPicture } from '../../shared/calls/present.ts';
import { plottable, type Shape } from '../../shared/geo/shape.ts';
import type { Placement, Surroundings } from '../../shared/gis/findings.ts';
import { usePlacement, useSurroundings } from '../gis/hooks.ts';

export interface Findings {
  readonly loading: boolean;
  /** Of a wireline address that came without usable coordinates. */
  readonly placement?: Placement;
  /** Of the fix in force, or else of the wireline address. Never of a tower. */
  readonly surroundings?: Surroundings;
}

export function useFindings({ current, site }: CallPicture): Findings {
  const fix = plottable(current?.fix.shape);
  const civic = !fix && site?.kind === 'civic' ? site : undefined;
  const given = fix ?? plottable(civic?.shape);
  const address = given ? undefined : civic?.address;
  const placing = usePlacement(address);
  const placement = placing.state === 'ready' ? placing.value : undefined;
  const shape = useMemo(
    (): Shape | undefined =>
      placement && 'centre' in placement ? { kind: 'point', centre: placement.centre } : given,
    [given, placement],
  );
  const asking = useSurroundings(shape);
  const found = asking.state === 'ready' ? asking.value : undefined;
  return {
    loading: Boolean((address && placing.state === 'loading') || (shape && asking.state === 'loading')),
    placement,
    // An interpolated point is on the centre line, which is often a border: it cannot tell whose side the house is on.
    surroundings:
      found && placement?.kind === 'interpolated' ? { ...found, zones: [], serviceArea: undefined } : found,
  };
}
