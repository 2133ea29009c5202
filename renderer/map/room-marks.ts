/** What of the room's calls goes on the map. */
import { useEffect, useState } from 'react';
import type { Address } from '../../shared/ali/record.ts';
import type { AnnouncedCall } from '../../shared/centre/announcement.ts';
import { byPosition, type Heard } from '../../shared/centre/room.ts';
import type { Shape } from '../../shared/geo/shape.ts';
import type { Placement } from '../../shared/gis/findings.ts';
import { useGis } from '../gis/hooks.ts';
import { AROUND_A_POINT, type Focus, focusAround, siteOf } from './plot.ts';

interface Spot {
  readonly kind: 'current' | 'address' | 'interpolated' | 'tower';
  readonly shape: Shape;
  readonly focus: Focus;
}

/** One workstation's call. */
export interface RoomMark extends Spot {
  readonly workstation: string;
  readonly position: string;
  readonly stale: boolean;
  readonly simulated: boolean;
}

type Placements = ReadonlyMap<string, Placement | undefined>;

/** By each address's JSON, so that no answer can go to another address. */
function usePlacements(addresses: readonly Address[]): Placements {
  const { client, status } = useGis();
  const [placements, setPlacements] = useState<Placements>(new Map());
  // biome-ignore lint/correctness/useExhaustiveDependencies: the addresses are compared by value.
  useEffect(() => {
    if (status.settled === 0) return;
    let wanted = true;
    const place = async (address: Address): Promise<[string, Placement | undefined]> => [
      JSON.stringify(address),
      await client.ask(async (service) => service.place(address)),
    ];
    void Promise.all(addresses.map(place)).then((found) => wanted && setPlacements(new Map(found)));
    return (): void => {
      wanted = false;
    };
  }, [JSON.stringify(addresses), client, status.settled]);
  return placements;
}

function spotOf({ where }: AnnouncedCall, placements: Placements): Spot | undefined {
  if (where.kind === 'fix')
    return {
      kind: 'current',
      shape: where.shape,
      focus: focusAround('location', where.shape, AROUND_A_POINT.fix),
    };
  if (!('address' in where)) return undefined;
  const value = placements.get(JSON.stringify(where.address));
  const site = siteOf(where, value ? { state: 'ready', value } : { state: 'loading' });
  if (!site) return undefined;
  const civic = site.interpolated ? 'interpolated' : 'address';
  const focus = focusAround('location', site.shape, AROUND_A_POINT[site.kind]);
  return { kind: site.kind === 'tower' ? 'tower' : civic, shape: site.shape, focus };
}

/** `unplotted` has the positions whose call has no place on the map. */
export function useRoomMarks(workstations: readonly Heard[]): { marks: RoomMark[]; unplotted: string[] } {
  const placements = usePlacements(
    workstations.flatMap(({ call }) =>
      call && 'address' in call.where && !call.where.shape ? call.where.address : [],
    ),
  );
  const marks: RoomMark[] = [];
  const unplotted = new Set<string>();
  for (const { key, position, presence, call } of workstations.toSorted((a, b) =>
    byPosition(a.position, b.position),
  )) {
    if (!call) continue;
    const spot = spotOf(call, placements);
    if (spot)
      marks.push({
        ...spot,
        workstation: key,
        position,
        stale: presence !== 'live',
        simulated: call.simulated,
      });
    else unplotted.add(position);
  }
  return { marks, unplotted: [...unplotted] };
}
