/** A street address, as the caller's own or as a tower's. */
import type { ReactNode } from 'react';
import { communities, directionOf, premisesLine, streetLine } from '../../shared/ali/address.ts';
import type { Address, Civic, Tower } from '../../shared/ali/record.ts';
import { Flag } from '../layout/Flag.tsx';
import { type Say, useSay } from '../text/catalogue.ts';
import { coordinatesOf, line } from '../text/quantities.ts';

/** Past this many characters a street no longer fits on one line of the largest type. */
const LONG_STREET = 24;

/** Directions are spelled out: one letter is easily misread, and the French NO is north-west. */
function Street({ address }: { readonly address: Address }): ReactNode {
  const say = useSay();
  const points = [address.prefixDirectional, address.postDirectional].flatMap(
    (code) => directionOf(code) ?? [],
  );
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
  const { building, floor, unit } = address;
  return line(
    premisesLine(address),
    building && say('where.building', { name: building }),
    floor && say('where.floor', { name: floor }),
    unit && say('where.unit', { name: unit }),
  );
}

function locality(address: Address): string {
  return [...communities(address), address.province, address.postalCode].filter(Boolean).join(', ');
}

function siteCoordinates(say: Say, { shape }: Civic | Tower): string | undefined {
  if (!shape) return undefined;
  const coordinates = say('where.siteCoordinates', { coordinates: coordinatesOf(shape) });
  return line(coordinates, shape.kind === 'unplottable' && say('where.unplottable'));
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
      <p className="description">{address.description}</p>
      <p className="muted">{siteCoordinates(say, site)}</p>
      <Suspect address={address} />
    </>
  );
}

/** A site that is not the best word on where the caller is, in small type under its label. */
export function SiteNote({ site }: { readonly site: Civic | Tower }): ReactNode {
  const say = useSay();
  const { address } = site;
  return (
    <div className="site-note">
      <h3 className="label">{say(`where.${site.kind}`)}</h3>
      <p>
        <Street address={address} />
        <span className="muted"> {line(premises(say, address), locality(address), address.description)}</span>
      </p>
      <p className="muted small">{siteCoordinates(say, site)}</p>
      <Suspect address={address} />
    </div>
  );
}
