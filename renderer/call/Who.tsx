import type { ReactNode } from 'react';
import type { Agency, AliRecord } from '../../shared/ali/record.ts';
import { formatNumber } from '../../shared/ali/telephone.ts';
import type { ZoneFinding } from '../../shared/gis/findings.ts';
import { useSay } from '../text/catalogue.ts';
import { serviceWords } from '../text/service.ts';
import { Zone } from './Estimates.tsx';

const FIRST_RESPONDERS = ['police', 'fire', 'ems'] as const;

interface RowProps {
  readonly label: string;
  readonly value?: string;
  readonly aside?: string;
  readonly children?: ReactNode;
}

function Row({ label, value, aside, children }: RowProps): ReactNode {
  const say = useSay();
  return (
    <div>
      <dt>{label}</dt>
      <dd className={value ? undefined : 'muted'}>{value ?? say('caller.absent')}</dd>
      <dd className="aside">{aside}</dd>
      {children}
    </div>
  );
}

export function Who({ record }: { readonly record: AliRecord }): ReactNode {
  const say = useSay();
  const { customerName, accessProvider: carrier, esn } = record;
  return (
    <dl className="rows">
      <Row
        label={say('caller.name')}
        value={customerName}
        aside={`${say('caller.esn')} ${esn ?? say('caller.absent')}`}
      />
      <Row label={say('caller.service')} value={serviceWords(say, record)} />
      <Row
        label={say('caller.carrier')}
        value={carrier?.name ?? carrier?.id}
        aside={carrier?.number && formatNumber(carrier.number)}
      />
    </dl>
  );
}

interface AgencyProps {
  readonly agencies: readonly Agency[];
  /** When given, even empty, each first responder keeps a line for its zone on the map. */
  readonly zones?: readonly ZoneFinding[];
}

/** Police, fire and EMS keep their rows even when the record names none. */
export function Agencies({ agencies, zones }: AgencyProps): ReactNode {
  const say = useSay();
  const withRole = (wanted: Agency['role']): Agency[] => agencies.filter(({ role }) => role === wanted);
  const rows = [
    ...FIRST_RESPONDERS.flatMap((role): Agency[] => (withRole(role)[0] ? withRole(role) : [{ role }])),
    ...withRole('other'),
  ];
  return (
    <dl className="rows agencies">
      {rows.map(({ role, name, number }, index) => {
        const zone = zones?.find(({ kind }) => kind === role);
        const lastOfRole = role !== 'other' && rows[index + 1]?.role !== role;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: two agencies may be alike, and rows hold no state.
          <Row key={index} label={say(`agency.${role}`)} value={name} aside={number && formatNumber(number)}>
            {zones && lastOfRole && (
              <dd className="zone">{zone && <Zone zone={zone} agencies={agencies} />}</dd>
            )}
          </Row>
        );
      })}
    </dl>
  );
}
