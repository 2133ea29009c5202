/** Who answers where. Police divide at the town limits, fire at the river, and ambulances at the highway. */
import type { Agency } from '../../../shared/ali/record.ts';
import { HIGHWAY, TOWN_LIMITS } from './plan.ts';
import { isInside, type Line, type Point, points } from './plane.ts';
import { RIVER } from './water.ts';

export interface Zone {
  readonly role: Exclude<Agency['role'], 'other'>;
  readonly name: string;
  readonly number: string;
  /** Its outline, and then its holes. */
  readonly rings: readonly Line[];
}

export const SERVICE_AREA: Line = points('-4200,-2500 4200,-2500 4200,3600 -4200,3600');

const FIRE_LINE: Line = [...RIVER, ...points('950,-1500 950,-2500')];

export const ZONES: readonly Zone[] = [
  { role: 'police', name: 'Practice Harbour Police', number: '9025550111', rings: [TOWN_LIMITS] },
  { role: 'police', name: 'Fable County Patrol', number: '9025550115', rings: [SERVICE_AREA, TOWN_LIMITS] },
  {
    role: 'fire',
    name: 'Practice Harbour Fire',
    number: '9025550112',
    rings: [[...FIRE_LINE, ...points('-4200,-2500 -4200,3600')]],
  },
  {
    role: 'fire',
    name: 'Rive-Est Fire',
    number: '9025550116',
    rings: [[...FIRE_LINE, ...points('4200,-2500 4200,3600')]],
  },
  {
    role: 'ems',
    name: 'Practice Ambulance',
    number: '9025550113',
    rings: [[...HIGHWAY.line, ...points('4200,-2500 -4200,-2500')]],
  },
  {
    role: 'ems',
    name: 'Uplands Ambulance',
    number: '9025550117',
    rings: [[...HIGHWAY.line, ...points('4200,3600 -4200,3600')]],
  },
];

export function zonesAt(point: Point): Zone[] {
  return ZONES.filter(({ rings }) => rings.filter((ring) => isInside(point, ring)).length === 1);
}

/** An emergency service number stands for one set of agencies. */
export function esnAt(point: Point): string {
  const set = zonesAt(point).reduce((sum, zone) => 2 * sum + (ZONES.indexOf(zone) % 2), 0);
  return `00${901 + set}`;
}
