/** A street address, as the caller's own or as a tower's. */

import type { ReactNode } from 'react';
import {
  communities,
  directionsOf,
  placeNames,
  premisesLine,
  ROAD_PARTS,
  streetLine,
} from '../../shared/ali/address.ts';
import type { Address, Civic, Tower } from '../../shared/ali/record.ts';
import { towerOf } from '../../shared/geo/shape.ts';
import { Flag } from '../layout/Flag.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { useCoordinates } from '../text/coordinates.ts';
import { line } from '../text/quantities.ts';
import { shapeWords, whyUnplottable } from './shape-words.ts';

/** Past this many characters a street no longer fits on one line of the largest type. */
const LONG_STREET = 24;

/** Directions are spelled out: one letter is easily misread, and the French NO is north-west. */
function Street({ address }: { readonly address: Address }): ReactNode {
  const say = useSay();
  const points = directionsOf(address);
  return (
    <>
      {streetLine(address) || say('where.noStreet')}{' '}
      {points.length > 0 && (
        <span className="direction">{line(...points.map((point) => say(`direction.${point}`)))}</span>
      )}
    </>
  );
}

function premises(say: Say, address: Address): string {
  const { building, floor, unit, room, seat } = address;
  return line(
    ...ROAD_PARTS.map((part) => address[part] && `${say(`address.${part}`)} ${address[part]}`),
    premisesLine(address),
    building && say('where.building', { name: building }),
    floor && say('where.floor', { name: floor }),
    unit && say('where.unit', { name: unit }),
    room && say('where.room', { name: room }),
    seat && say('where.seat', { name: seat }),
  );
}

function locality(address: Address): string {
  return [...communities(address), address.province, address.postalCode].filter(Boolean).join(', ');
}

function SiteCoordinates({ site }: { readonly site: Civic | Tower }): ReactNode {
  const say = useSay();
  const coordinates = useCoordinates();
  const { kind, shape } = site;
  if (!shape) return site.method && <p className="muted small">{shapeWords(say, site)}</p>;
  return (
    <p className="muted small">
      {shape.kind === 'unplottable'
        ? line(coordinates(shape).named, whyUnplottable(say, shape))
        : line(coordinates(kind === 'tower' ? towerOf(shape) : shape).named, shapeWords(say, site))}
    </p>
  );
}

function Suspect({ address }: { readonly address: Address }): ReactNode {
  const say = useSay();
  if (!address.suspect) return null;
  return (
    <Flag tone="danger">
      <strong>{say('where.suspect')}</strong>
    </Flag>
  );
}

/** Where a fixed line is. It takes no tower, so that one can never be drawn as the caller's address. */
export function CivicAddress({ site }: { readonly site: Civic }): ReactNode {
  const say = useSay();
  const { address } = site;
  return (
    <>
      <p className={streetLine(address).length > LONG_STREET ? 'headline long' : 'headline'}>
        <Street address={address} />
      </p>
      <p className="lead">{line(premises(say, address), locality(address))}</p>
      <p className="description">{line(...placeNames(address))}</p>
      <SiteCoordinates site={site} />
      <Suspect address={address} />
    </>
  );
}

export function AddressLine({ site }: { readonly site: Civic | Tower }): ReactNode {
  const say = useSay();
  const { address } = site;
  return (
    <p>
      <Street address={address} />
      <span className={site.kind === 'tower' ? 'muted' : undefined}>
        {site.kind === 'tower' ? ' ' : '· '}
        {line(premises(say, address), locality(address), ...placeNames(address))}
      </span>
    </p>
  );
}

/** A site beside a fix or in place of one. A tower is in small type, and the caller's own address is not. */
export function SiteNote({ site }: { readonly site: Civic | Tower }): ReactNode {
  const say = useSay();
  const { address } = site;
  return (
    <div className="site-note" data-kind={site.kind}>
      <h3 className="label">{say(site.kind === 'civic' ? 'shape.address' : 'where.tower')}</h3>
      <AddressLine site={site} />
      {(site.kind === 'tower' || site.shape) && <SiteCoordinates site={site} />}
      <Suspect address={address} />
    </div>
  );
}
