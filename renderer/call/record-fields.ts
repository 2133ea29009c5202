/** Lays a whole record out as labelled values. Identifiers and times stay exactly as received. */

import type { Address, AliRecord, Civic, OtherLocation, Provider, Tower } from '../../shared/ali/record.ts';
import { type Shape, type Unplottable, uncertaintyOf } from '../../shared/geo/shape.ts';
import type { Say } from '../text/catalogue.ts';
import { writeCoordinates } from '../text/coordinates.ts';
import { statusWords } from '../text/meanings.ts';
import { duration, line, uncertainty } from '../text/quantities.ts';
import { typeWords } from '../text/service.ts';
import { definingPlaces, shapeWords } from './shape-words.ts';

type Labelled = readonly [label: string, value: string | undefined];

export interface FieldGroup {
  readonly title: string;
  readonly fields: readonly Labelled[];
}

const CALL_FIELDS = [
  'callId',
  'callbackNumber',
  'callingPartyNumber',
  'esrd',
  'position',
  'trunk',
  'customerName',
  'classOfService',
  'answeredAt',
  'esn',
  'psapId',
  'clli',
  'updatedAt',
  'retrievedAt',
] as const;

function shapeFields(say: Say, shape: Shape | Unplottable | undefined): Labelled[] {
  if (!shape) return [];
  return [
    [say('field.coordinates'), writeCoordinates(say, shape, 'decimal').text],
    [say('field.uncertainty'), uncertainty(say, uncertaintyOf(shape))],
    [say('shape.label'), shapeWords(say, { shape })],
    ...definingPlaces(say, shape),
  ];
}

function callFields(say: Say, record: AliRecord): Labelled[] {
  const time = (seconds?: number): string | undefined =>
    seconds === undefined ? undefined : duration(say, seconds);
  const provider = ({ name, id, number }: Provider = {}): string => line(name, id, number);
  return [
    [say('field.status'), line(record.status.code, statusWords(say, record.status))],
    ...CALL_FIELDS.map((name): Labelled => [say(`field.${name}`), record[name]]),
    [say('field.typeOfService'), typeWords(say, record)],
    [say('field.waited'), time(record.missed?.waitedSeconds)],
    [say('field.transferredFrom'), record.transfer?.from],
    [say('field.conference'), time(record.transfer?.conferenceSeconds)],
    [say('field.dataProvider'), provider(record.dataProvider)],
    [say('field.accessProvider'), provider(record.accessProvider)],
  ];
}

/** `suspect` is our reading of the error flag, which is itself listed. */
function addressFields(say: Say, { suspect: _, ...parts }: Address): Labelled[] {
  const names = Object.keys(parts) as (keyof typeof parts)[];
  return names.map((name) => [say(`address.${name}`), parts[name]]);
}

function phase2Fields(say: Say, { phase2 }: Pick<AliRecord, 'phase2'>): Labelled[] {
  if (!phase2) return [];
  const determined: Labelled = [say('field.determinedAt'), phase2.determinedAt];
  if (phase2.kind === 'error') {
    return [[say('field.resultCode'), phase2.code], [say('field.resultMessage'), phase2.message], determined];
  }
  return [
    ...shapeFields(say, phase2.shape),
    [say('field.confidence'), phase2.confidence?.toString()],
    [say('field.method'), phase2.method],
    determined,
    [say('field.fixDescription'), phase2.description],
  ];
}

function siteFields(say: Say, { address, shape, method, determinedAt }: Civic | Tower): Labelled[] {
  return [
    ...addressFields(say, address),
    ...shapeFields(say, shape),
    [say('field.method'), method],
    [say('field.determinedAt'), determinedAt],
  ];
}

function otherLocationGroup(say: Say, { source, location }: OtherLocation, index: number): FieldGroup {
  return {
    title: say('fields.otherLocation', { number: index + 1 }),
    fields: [
      [say('field.locationKind'), say(`location.${location.kind}`)],
      [say('field.source'), source],
      ...(location.kind === 'fix' ? phase2Fields(say, { phase2: location }) : siteFields(say, location)),
    ],
  };
}

/** Fields and groups that hold nothing are left out. */
export function recordFields(say: Say, record: AliRecord): FieldGroup[] {
  const { site, agencies, otherFields } = record;
  const groups: FieldGroup[] = [
    { title: say('fields.record'), fields: callFields(say, record) },
    {
      title: say(`where.${site?.kind ?? 'civic'}`),
      fields: site ? siteFields(say, site) : [],
    },
    { title: say('fields.phase2'), fields: phase2Fields(say, record) },
    ...(record.otherLocations ?? []).map((other, index) => otherLocationGroup(say, other, index)),
    {
      title: say('fields.agencies'),
      fields: agencies.map(({ role, name, number }) => [say(`agency.${role}`), line(name, number)]),
    },
    { title: say('fields.other'), fields: otherFields.map(({ path, value }) => [path, value]) },
  ];
  return groups
    .map(({ title, fields }) => ({ title, fields: fields.filter(([, value]) => value) }))
    .filter(({ fields }) => fields.length > 0);
}
