/** What the centre's map says about the location. It is set apart from the record, and always under its label. */

import { Fragment, type ReactNode } from 'react';
import type { Agency } from '../../shared/ali/record.ts';
import type { CallPicture } from '../../shared/calls/present.ts';
import type { LatLon } from '../../shared/geo/shape.ts';
import { uncertaintyOf } from '../../shared/geo/shape.ts';
import type { Placement, Surroundings, ZoneFinding } from '../../shared/gis/findings.ts';
import { useReplaying } from '../bridge/replaying.ts';
import { Badge } from '../layout/Flag.tsx';
import { useSay } from '../text/catalogue.ts';
import { useCoordinates } from '../text/coordinates.ts';
import type { Findings } from './findings.ts';
import {
  addressCount,
  type Nearby,
  nearAddress,
  nearIntersection,
  nearRoad,
  outsideWarnings,
  zoneLabel,
  zoneWords,
} from './map-words.ts';
import { namePieces } from './name-pieces.ts';

/** What the map said is never journalled, so a replay can only ask it again. */
function Title(): ReactNode {
  const say = useSay();
  return <h3 className="label">{say(useReplaying() ? 'replay.estimates' : 'estimate.title')}</h3>;
}

/** As many as fit beside the fix. The rest are in `NearbyDetail`. */
const ADDRESSES = 2;

interface Props {
  readonly picture: CallPicture;
  readonly findings: Findings;
}

interface RowProps {
  readonly label?: string;
  readonly near?: Nearby;
  readonly otherwise?: string;
}

function Name({ name }: { readonly name: string }): ReactNode {
  return namePieces(name).map(({ text, kept }, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a piece has only its place to tell it from a namesake.
    <Fragment key={index}>
      <span className={kept ? 'kept' : undefined}>{text}</span>{' '}
    </Fragment>
  ));
}

function NearRow({ label, near, otherwise }: RowProps): ReactNode {
  const say = useSay();
  return (
    <p className="near">
      <span className="muted small">{label}</span>{' '}
      <span className={near ? 'name' : 'muted'} title={near?.name}>
        {near ? <Name name={near.name} /> : (otherwise ?? say('estimate.noneNear'))}
      </span>{' '}
      <span className="small">{near?.way}</span>
    </p>
  );
}

function Roads({ found }: { readonly found: Surroundings }): ReactNode {
  const say = useSay();
  return (
    <>
      <NearRow label={say('estimate.road')} near={nearRoad(say, found)} />
      <NearRow label={say('estimate.intersection')} near={nearIntersection(say, found)} />
    </>
  );
}

interface AddressProps {
  readonly found: Surroundings;
  readonly outlined: boolean;
}

function FirstAddresses({ found, outlined }: AddressProps): ReactNode {
  const say = useSay();
  if (!found.addresses) return null;
  const [first, second] = found.addresses.nearest.map((address) => nearAddress(say, address));
  const why = outlined ? 'estimate.noAddress' : 'estimate.noCircle';
  const none = say(found.mapData === 'outside' ? 'estimate.uncovered' : why);
  return (
    <>
      <NearRow label={say('estimate.address')} near={first} otherwise={none} />
      {second && <NearRow label={addressCount(say, found, ADDRESSES)} near={second} />}
    </>
  );
}

/** Five places are about a metre. More would pass an estimate off as a survey. */
function toTheMetre({ latitude, longitude }: LatLon): LatLon {
  return { latitude: Number(latitude.toFixed(5)), longitude: Number(longitude.toFixed(5)) };
}

function Placed({ placement }: { readonly placement: Placement }): ReactNode {
  const say = useSay();
  const coordinates = useCoordinates();
  const words = say(`placement.${placement.kind}`);
  if (!('centre' in placement))
    return (
      <p>
        <Badge tone="caution">{words}</Badge>
      </p>
    );
  return (
    <>
      <p>{words}</p>
      <p className="muted small">{coordinates(toTheMetre(placement.centre)).named}</p>
    </>
  );
}

export function Estimates({ picture: { current }, findings }: Props): ReactNode {
  const say = useSay();
  const { loading, placement, surroundings: found } = findings;
  if (!(loading || placement || found?.mapData || found?.serviceArea)) return null;
  return (
    <div className="estimates">
      <div className="estimates-title">
        <Title />
        {found &&
          outsideWarnings(say, found).map((warning) => (
            <Badge key={warning} tone="caution">
              {warning}
            </Badge>
          ))}
      </div>
      {placement && <Placed placement={placement} />}
      {loading && <p className="muted">{say('estimate.loading')}</p>}
      {found?.mapData && current && <Roads found={found} />}
      {found && current && (
        <FirstAddresses found={found} outlined={uncertaintyOf(current.fix.shape) !== undefined} />
      )}
      {found?.intersection && !current && (
        <NearRow label={say('estimate.intersection')} near={nearIntersection(say, found)} />
      )}
    </div>
  );
}

interface ZoneProps {
  readonly zone: ZoneFinding;
  readonly agencies: readonly Agency[];
}

export function Zone({ zone, agencies }: ZoneProps): ReactNode {
  const say = useSay();
  return zoneWords(say, zone, agencies).map(({ text, warns }) => (
    <span key={text} className={warns ? 'badge tone-caution' : 'muted'} title={text}>
      <span>{text}</span>
    </span>
  ));
}

/** Everything that the map found, with no name cut short. */
export function NearbyDetail({ picture, findings: { surroundings: found } }: Props): ReactNode {
  const say = useSay();
  const addresses = found?.addresses?.nearest ?? [];
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it (WCAG 2.2, 2.1.1).
    <div className="caller-detail" tabIndex={0}>
      <div className="field-group">
        <Title />
        {found && <Roads found={found} />}
        {found?.zones.map((zone) => (
          <p key={zone.kind} className="near">
            <span className="muted">{zoneLabel(say, zone.kind)}</span>{' '}
            <span className="zone">
              <Zone zone={zone} agencies={picture.record.agencies} />
            </span>
          </p>
        ))}
      </div>
      {found && addresses.length > 0 && (
        <div className="field-group">
          <h3 className="label">{say('estimate.addresses')}</h3>
          {addresses.map((address, index) => (
            <NearRow
              key={`${address.label} ${address.away.metres}`}
              label={String(index + 1)}
              near={nearAddress(say, address)}
            />
          ))}
          <p className="muted">{addressCount(say, found, addresses.length)}</p>
        </div>
      )}
    </div>
  );
}
