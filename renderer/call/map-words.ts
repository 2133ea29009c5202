/** What the map found, in the words that the screen and the copied summary share. */
import type { Agency } from '../../shared/ali/record.ts';
import type { Movement } from '../../shared/geo/movement.ts';
import { sameAgency } from '../../shared/gis/agency-names.ts';
import type { NearAddress, Surroundings, ZoneFinding, ZoneKind } from '../../shared/gis/findings.ts';
import type { Say } from '../text/catalogue.ts';
import { away } from '../text/quantities.ts';

/** Something on the map, and the way to it from the location. */
export interface Nearby {
  readonly name: string;
  readonly way: string;
}

export interface ZoneWords {
  readonly text: string;
  readonly warns: boolean;
}

function nearby(say: Say, name: string, movement: Movement): Nearby {
  return { name, way: movement.metres < 1 ? say('estimate.here') : away(say, movement) };
}

export function nearRoad(say: Say, { road }: Surroundings): Nearby | undefined {
  return road && nearby(say, road.name, road.away);
}

export function nearIntersection(say: Say, { intersection }: Surroundings): Nearby | undefined {
  if (!intersection) return undefined;
  const [first, second] = intersection.names;
  return nearby(say, say('estimate.corner', { first, second }), intersection.away);
}

export function nearAddress(say: Say, address: NearAddress): Nearby {
  const { label, landmark } = address;
  return nearby(say, landmark ? `${label} (${landmark})` : label, address.away);
}

/** `2 of 41`, when only `shown` of the addresses inside the circle are. */
export function addressCount(say: Say, { addresses }: Surroundings, shown: number): string | undefined {
  if (!addresses || (addresses.count <= shown && !addresses.more)) return undefined;
  const total = addresses.count.toLocaleString(say.locale);
  return say(addresses.more ? 'estimate.countMore' : 'estimate.count', { shown, total });
}

export function outsideWarnings(say: Say, { serviceArea, mapData }: Surroundings): string[] {
  return [
    ...(serviceArea && serviceArea !== 'inside' ? [say(`estimate.area.${serviceArea}`)] : []),
    ...(mapData === 'outside' ? [say('estimate.data.outside')] : []),
  ];
}

export function zoneLabel(say: Say, kind: ZoneKind): string {
  return say(kind === 'psap' ? 'zone.psap' : `agency.${kind}`);
}

/** The map differs only from a record that names an agency, and only when no zone here is that agency's. */
export function zoneWords(say: Say, zone: ZoneFinding, agencies: readonly Agency[]): ZoneWords[] {
  const { kind, inside, crosses } = zone;
  const recorded = agencies.flatMap(({ role, name }) => (role === kind && name ? name : []));
  const differs =
    recorded.length > 0 && !inside.some((name) => recorded.some((other) => sameAgency(name, other)));
  const here =
    inside.length === 0
      ? { text: say('zone.none'), warns: true }
      : { text: say(differs ? 'zone.differs' : 'zone.inside', { names: inside.join(', ') }), warns: differs };
  if (crosses.length === 0) return [here];
  return [here, { text: say('zone.crosses', { names: crosses.join(', ') }), warns: true }];
}
