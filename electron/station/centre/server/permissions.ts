/** What each kind of member may do on the servers. Whatever is not listed is refused. */
import {
  bucketStream,
  HOLD_REASONS,
  HOLDS,
  inboxOf,
  journalStream,
  PURGED,
  REBIDS,
  subjectOf,
} from '../names.ts';

export type Role = 'workstation' | 'supervisor' | 'administrator';

export interface Permissions {
  readonly publish: readonly string[];
  readonly subscribe: readonly string[];
}

/** Reading a stream, and changing nothing in it. */
function reading(stream: string): string[] {
  return [
    `$JS.API.STREAM.INFO.${stream}`,
    `$JS.API.STREAM.MSG.GET.${stream}`,
    `$JS.API.CONSUMER.CREATE.${stream}`,
    `$JS.API.CONSUMER.*.${stream}.>`,
    `$JS.API.CONSUMER.MSG.NEXT.${stream}.>`,
    `$JS.FC.${stream}.>`,
  ];
}

/** Placing its own holds, and reading everyone's without their reasons. */
function holding(member: string): string[] {
  return [
    subjectOf('holds', member, '*'),
    subjectOf('keeps', member, '*'),
    subjectOf('reasons', member, '*'),
    ...[HOLDS, HOLD_REASONS, PURGED].map((stream) => `$JS.API.STREAM.INFO.${stream}`),
    ...[HOLDS, PURGED].map((stream) => `$JS.API.STREAM.MSG.GET.${stream}`),
  ];
}

/** The streams of holds and of holes refuse a purge from anyone. */
function purging(member: string): string[] {
  return ['$JS.API.STREAM.PURGE.*', subjectOf('purged', member, '>'), subjectOf('released', member, '*')];
}

function workstation(member: string): Permissions {
  return {
    publish: [
      subjectOf('live', member),
      subjectOf('journal', member, '>'),
      subjectOf('calls', member, '>'),
      `$KV.${REBIDS}.*`,
      ...reading(bucketStream(REBIDS)),
      ...reading(journalStream(member)),
      ...holding(member),
    ],
    subscribe: [`${inboxOf(member)}.>`, subjectOf('live', '*')],
  };
}

export function permissionsOf(member: string, role: Role): Permissions {
  if (role === 'administrator') return { publish: ['$JS.API.>'], subscribe: [`${inboxOf(member)}.>`] };
  const { publish, subscribe } = workstation(member);
  if (role === 'workstation') return { publish, subscribe };
  return { publish: [...publish, ...reading('*'), ...purging(member), '$JS.API.STREAM.NAMES'], subscribe };
}
