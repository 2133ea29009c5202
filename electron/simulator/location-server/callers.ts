/** Training's NG9-1-1 callers, and the location that the phone system hands over with each. */
import type { Address } from '../../../shared/ali/record.ts';
import { arcBand, polygon } from '../../../shared/geo/build-shape.ts';
import { destination, movementBetween } from '../../../shared/geo/movement.ts';
import { type LatLon, plottable, type Shape } from '../../../shared/geo/shape.ts';
import { type Clock, SECOND } from '../../../shared/time.ts';
import { xmlDocument } from '../../../shared/xml/write.ts';
import { fixWithin } from '../handset.ts';
import { handsetNumber, SUBSCRIBERS, TRIPS, type Trip } from '../places.ts';
import type { LocationServer } from './location-server.ts';
import { type Sighting, writePresence } from './presence.ts';

/** The part of `POST /calls` that says who is calling, and from where. */
export type Caller = { readonly number: string } & (
  | { readonly pidfLo: string }
  | { readonly locationUri: string }
);

type Finding = Omit<Sighting, 'at'>;

/** In metres above the WGS 84 ellipsoid. */
const ALTITUDE = 14;

/** How far a caller is from the antenna that measured the range, in metres. */
const RANGE = 900;

function sector(caller: LatLon): Shape {
  const origin = destination(caller, 300, RANGE);
  const startAngle = Math.round(movementBetween(origin, caller).bearing) - 30;
  return arcBand({
    origin,
    innerRadius: RANGE - 200,
    outerRadius: RANGE + 200,
    startAngle,
    openingAngle: 60,
  });
}

function block(caller: LatLon): Shape | undefined {
  return plottable(
    polygon([320, 240, 170, 100, 30].map((bearing) => destination(caller, bearing, 60 + bearing / 8))),
  );
}

/** Each narrower than the last, as a network's are. */
const FINDINGS: readonly ((centre: LatLon) => Finding)[] = [
  (centre) => ({ method: 'TA', confidence: 90, shape: sector(centre) }),
  (centre) => ({
    method: 'OTDOA',
    confidence: 90,
    shape: { kind: 'ellipse', centre, semiMajor: 180, semiMinor: 70, orientation: 40 },
  }),
  (centre) => ({ method: '802.11', confidence: 95, shape: block(centre) }),
  (centre) => ({
    method: 'A-GPS',
    confidence: 95,
    shape: {
      kind: 'ellipsoid',
      centre,
      altitude: ALTITUDE,
      semiMajor: 24,
      semiMinor: 15,
      semiVertical: 4,
      orientation: 110,
    },
  }),
  (centre) => ({ method: 'GPS', confidence: 95, shape: { kind: 'circle', centre, radius: 12 } }),
];

function sight(trip: Trip, step: number, elapsed: number, clock: Clock): Sighting {
  const at = new Date(clock.wall()).toISOString();
  const caller = plottable(fixWithin(trip, elapsed, { radius: 10, bearing: 0 }, at).shape)?.centre;
  return { method: 'GPS', at, ...FINDINGS[step % FINDINGS.length]?.(caller ?? trip.route[0]) };
}

function tripOf(turn: number): Trip {
  return TRIPS[turn % TRIPS.length] ?? TRIPS[0];
}

/** A desk phone, whose civic address goes down to the room. */
export function indoorCaller(clock: Clock): Caller {
  const { number, address: street } = SUBSCRIBERS[2] ?? SUBSCRIBERS[0];
  const address: Address = { ...street, building: 'SCIENCE WING', floor: '2', unit: 'B' };
  const at = new Date(clock.wall()).toISOString();
  return { number, pidfLo: xmlDocument(writePresence({ method: 'Wiremap', at, address, room: '214' })) };
}

/** A handset that sends its own location, in another shape at each turn. */
export function callerByValue(turn: number, clock: Clock): Caller {
  const presence = writePresence(sight(tripOf(turn), turn, turn * 20 * SECOND, clock));
  return { number: handsetNumber(turn), pidfLo: xmlDocument(presence) };
}

/** A handset on the move. Each rebid brings the next shape. */
export function callerByReference(turn: number, clock: Clock, server: LocationServer): Caller {
  const began = clock.monotonic();
  let asked = 0;
  const locationUri = server.publish(() => {
    const step = Math.min(asked++, FINDINGS.length - 1);
    return writePresence(sight(tripOf(turn), step, clock.monotonic() - began, clock));
  });
  return { number: handsetNumber(turn), locationUri };
}
