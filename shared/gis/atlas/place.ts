/** Where a civic address is. A wrong place is worse than none, so nothing here is a guess. */
import { civicNumber } from '../../ali/address.ts';
import type { Address } from '../../ali/record.ts';
import type { LatLon } from '../../geo/shape.ts';
import type { Placement } from '../findings.ts';
import { at } from './columns.ts';
import { along, Ground, lengthOf, nearestOn, spanOf } from './ground.ts';
import type { AddressLayer, RoadLayer } from './layer.ts';
import { placeOf, SITE_WIDTH } from './near-addresses.ts';
import type { StreetRows } from './street-column.ts';
import { communityKey, numberKey, readStreetName } from './street-name.ts';

/** In metres from the centre line, to show which side of the road an interpolated address is on. */
const SETBACK = 10;

/** In metres. A road with an address's name and number that is farther from its point is a namesake. */
const LONGEST_DRIVEWAY = 2000;

interface Row<L> {
  readonly layer: L;
  readonly row: number;
}

interface Side extends Row<RoadLayer> {
  readonly side: 'left' | 'right';
}

function partsOf(address: Address): { number: string; street: string; community?: string } {
  const { prefixDirectional, streetName, streetSuffix, postDirectional, text = '' } = address;
  // A postal community can span municipalities, so it would put a neighbouring town's caller at a namesake in ours.
  const community = address.msagCommunity || address.postalCommunity;
  if (streetName) {
    const street = [prefixDirectional, streetName, streetSuffix, postDirectional].join(' ');
    return { number: civicNumber(address), street, community };
  }
  const [, number = '', street = '', inText] =
    /^(\d+(?:[ -]\d\/\d|-?[A-Z])?),? ([^,]+)(?:,([^,]+))?/i.exec(text) ?? [];
  return { number, street, community: community || inText };
}

function interpolate({ layer, row, side }: Side, number: number): LatLon | undefined {
  const { ranges, details } = layer[side];
  const [from, to, parity] = [at(ranges, 2 * row), at(ranges, 2 * row + 1), details.get(row)?.parity];
  const inRange = number > 0 && number >= Math.min(from, to) && number <= Math.max(from, to);
  if (!inRange || (parity !== 'both' && parity !== (number % 2 ? 'odd' : 'even'))) return undefined;
  const path = layer.paths.coordinatesOf(row);
  const ground = new Ground({ longitude: at(path, 0), latitude: at(path, 1) });
  const segments = layer.paths.segmentsOf(row, ground);
  const length = segments.reduce((sum, segment) => sum + lengthOf(spanOf(segment)), 0);
  let remaining = length * (from === to ? 0.5 : (number - from) / (to - from));
  for (const segment of segments) {
    const metres = lengthOf(spanOf(segment));
    // The allowance is for rounding, which could otherwise carry the last number past the last segment.
    if (metres > 0 && remaining <= metres + 1e-3) {
      return ground.placeAt(along(segment, remaining / metres, side === 'left' ? SETBACK : -SETBACK));
    }
    remaining -= metres;
  }
  return ground.origin;
}

function isNamesake({ layer, row }: Side, centre: LatLon): boolean {
  const segments = layer.paths.segmentsOf(row, new Ground(centre));
  return segments.every((segment) => lengthOf(nearestOn(segment)) > LONGEST_DRIVEWAY);
}

function oneSite(kind: 'address-point' | 'interpolated', [centre, ...others]: readonly LatLon[]): Placement {
  if (!centre) return { kind: 'no-match' };
  const ground = new Ground(centre);
  return others.every((other) => ground.metresTo(other) <= SITE_WIDTH)
    ? { kind, centre }
    : { kind: 'ambiguous' };
}

export class Gazetteer {
  readonly #addresses: readonly AddressLayer[];
  readonly #roads: readonly RoadLayer[];
  /** Every community that the data names, and its key. */
  readonly #communities: ReadonlyMap<string, string>;
  readonly #hasNumbers: boolean;

  constructor(addresses: readonly AddressLayer[], roads: readonly RoadLayer[]) {
    const sides = roads.flatMap(({ left, right }) => [...left.details.values, ...right.details.values]);
    const names = [
      ...addresses.flatMap(({ communities }) => communities.values.flat()),
      ...sides.flatMap((side) => side?.communities ?? []),
    ];
    this.#addresses = addresses;
    this.#roads = roads;
    this.#communities = new Map(names.map((name) => [name, communityKey(name)]));
    this.#hasNumbers = addresses.length > 0 || sides.some(Boolean);
  }

  place(address: Address): Placement {
    if (!this.#hasNumbers) return { kind: 'no-data' };
    // The number is on the branch, or counts within the section, so it is not the main road's (RFC 5139 section 3.2).
    if (address.roadBranch || address.roadSubBranch || address.roadSection) return { kind: 'no-match' };
    const parts = partsOf(address);
    const number = numberKey(parts.number);
    if (!number) return { kind: 'no-match' };
    const { points, sides } = this.#onStreet(parts.street, parts.community);

    // A range holds whole numbers, and does not say that there is a 12A.
    const ranges = (/^\d+$/.test(number) ? sides : []).flatMap((side) => {
      const centre = interpolate(side, Number(number));
      return centre ? [{ ...side, centre }] : [];
    });
    // The caller's own unit is best, and then the point for the whole building.
    const unit = numberKey(address.unit ?? address.locationNumber ?? '');
    const rank = ({ layer, row }: Row<AddressLayer>): number =>
      ['', unit].lastIndexOf(numberKey(layer.units.get(row)));
    const centres = points
      .filter(({ layer, row }) => numberKey(layer.numbers.get(row)) === number)
      .sort((a, b) => rank(b) - rank(a))
      .map(({ layer, row }) => placeOf(layer, row));

    const [best] = centres;
    if (!best)
      return oneSite(
        'interpolated',
        ranges.map(({ centre }) => centre),
      );
    return ranges.some((side) => isNamesake(side, best))
      ? { kind: 'ambiguous' }
      : oneSite('address-point', centres);
  }

  #communityTest(community: string | undefined): (communities: readonly string[]) => boolean {
    const wanted = community && communityKey(community);
    return (communities) =>
      !community ||
      communities.length === 0 ||
      communities.some((name) => this.#communities.get(name) === wanted);
  }

  /** Where both rue Fontaine and rue La Fontaine exist, neither stands in for the other. */
  #onStreet(text: string, community: string | undefined): { points: Row<AddressLayer>[]; sides: Side[] } {
    const street = readStreetName(text);
    const inCommunity = this.#communityTest(community);
    const addresses = this.#addresses.map((layer) => ({ layer, rows: layer.streets.rowsOn(street) }));
    const roads = this.#roads.map((layer) => ({ layer, rows: layer.streets.rowsOn(street) }));
    const spelt = (how: keyof StreetRows): { points: Row<AddressLayer>[]; sides: Side[] } => ({
      points: addresses
        .flatMap(({ layer, rows }) => rows[how].map((row) => ({ layer, row })))
        .filter(({ layer, row }) => inCommunity(layer.communities.get(row))),
      sides: roads
        .flatMap(({ layer, rows }) =>
          rows[how].flatMap((row) => (['left', 'right'] as const).map((side) => ({ layer, row, side }))),
        )
        .filter(({ layer, row, side }) => inCommunity(layer[side].details.get(row)?.communities ?? [])),
    });
    const exact = spelt('exact');
    return exact.points.length + exact.sides.length > 0 ? exact : spelt('loose');
  }
}
