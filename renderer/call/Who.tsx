import type { ReactNode } from 'react';
import type { Agency, AliRecord } from '../../shared/ali/record.ts';
import { formatNumber } from '../../shared/ali/telephone.ts';
import { useSay } from '../text/catalogue.ts';
import { classWords } from '../text/meanings.ts';

const FIRST_RESPONDERS = ['police', 'fire', 'ems'] as const;

interface RowProps {
  readonly label: string;
  readonly value?: string;
  readonly aside?: string;
}

function Row({ label, value, aside }: RowProps): ReactNode {
  const say = useSay();
  return (
    <div>
      <dt>{label}</dt>
      <dd className={value ? undefined : 'muted'}>{value ?? say('caller.absent')}</dd>
      <dd className="aside">{aside}</dd>
    </div>
  );
}

export function Who({ record }: { readonly record: AliRecord }): ReactNode {
  const say = useSay();
  const { customerName, classOfService, accessProvider: carrier, esn } = record;
  return (
    <dl className="rows">
      <Row label={say('caller.name')} value={customerName} />
      <Row label={say('caller.service')} value={classOfService && classWords(say, classOfService)} />
      <Row
        label={say('caller.carrier')}
        value={carrier?.name ?? carrier?.id}
        aside={carrier?.number && formatNumber(carrier.number)}
      />
      <Row label={say('caller.esn')} value={esn} />
    </dl>
  );
}

/** Police, fire and EMS keep their rows even when the record names none. */
export function Agencies({ agencies }: { readonly agencies: readonly Agency[] }): ReactNode {
  const say = useSay();
  const withRole = (wanted: Agency['role']): Agency[] => agencies.filter(({ role }) => role === wanted);
  const rows = FIRST_RESPONDERS.flatMap((role): Agency[] =>
    withRole(role)[0] ? withRole(role) : [{ role }],
  );
  return (
    <dl className="rows agencies">
      {[...rows, ...withRole('other')].map(({ role, name, number }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two agencies may be alike, and rows hold no state.
        <Row key={index} label={say(`agency.${role}`)} value={name} aside={number && formatNumber(number)} />
      ))}
    </dl>
  );
}
