/** Areas, from NENA's service boundaries or any polygons with a name. */
import { type Area, closed, type LayerKind } from '../layers.ts';
import type { Fields } from './fields.ts';
import type { Part } from './row.ts';

/** The service in a URN such as `urn:emergency:service:responder.fire` or RFC 5031's `urn:service:sos.fire`. */
const SERVICES: Partial<Record<LayerKind, RegExp>> = {
  police: /\.police\b/i,
  fire: /\.fire\b/i,
  ems: /\.(ems|ambulance)\b/i,
};

/** One file may hold the zones of all three services, and a police zone must never be named as the fire zone. */
export function isAnotherService(kind: LayerKind, { serviceUrn = '' }: Fields): boolean {
  const own = SERVICES[kind];
  return (
    own !== undefined && !own.test(serviceUrn) && Object.values(SERVICES).some((any) => any.test(serviceUrn))
  );
}

export function areasOf({ displayName, name, operator, agencyId }: Fields, parts: readonly Part[]): Area[] {
  const polygons = parts.map(({ paths }) => paths.map(closed));
  return [{ kind: 'area', name: displayName ?? name ?? operator ?? agencyId, polygons }];
}
