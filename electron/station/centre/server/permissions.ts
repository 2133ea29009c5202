/** What each kind of member may do on the servers. Whatever is not listed is refused. */
import {
  bucketStream,
  CALLS,
  HOLD_REASONS,
  HOLDS,
  inboxOf,
  journalStream,
  MISSED,
  PURGED,
  REBIDS,
  ROSTER,
  reviewInbox,
  subjectOf,
} from '../names.ts';

export type Role = 'workstation' | 'supervisor' | 'administrator';

export interface Permissions {
  readonly publish: readonly string[];
  readonly subscribe: readonly string[];
}

/** Reading a stream, and changing nothing in it. */
function reading(stream: string): string[] {
  return [`$JS.API.STREAM.INFO.${stream}`, `$JS.API.STREAM.MSG.GET.${stream}`];
}

/** Reading it in bulk, which takes a consumer on the servers. */
function consuming(stream: string): string[] {
  return [
    ...reading(stream),
    `$JS.API.CONSUMER.CREATE.${stream}`,
    `$JS.API.CONSUMER.*.${stream}.>`,
    `$JS.API.CONSUMER.MSG.NEXT.${stream}.>`,
  ];
}

/** Placing its own holds, and reading everyone's without their reasons. */
function holding(member: string): string[] {
  return [
    subjectOf('holds', member, '*'),
    subjectOf('keeps', member, '*'),
    subjectOf('reasons', member, '*'),
    `$JS.API.STREAM.INFO.${HOLD_REASONS}`,
    ...[HOLDS, PURGED].flatMap(reading),
  ];
}

/** The streams of holds and of holes refuse a purge from anyone. */
function purging(member: string): string[] {
  return [
    '$JS.API.STREAM.PURGE.*',
    '$JS.API.STREAM.MSG.DELETE.*',
    subjectOf('purged', member, '>'),
    subjectOf('released', member, '*'),
  ];
}

/** A supervisor may sign in at any workstation, so each may hear the room. */
function announcing(member: string): string[] {
  return [subjectOf('room', member), subjectOf('roster', member), ...reading(ROSTER)];
}

function workstation(member: string): Permissions {
  return {
    publish: [
      subjectOf('live', member),
      subjectOf('missed', member),
      subjectOf('journal', member, '>'),
      subjectOf('calls', member, '>'),
      // The answer holds no row, and shows when the stream has been made anew.
      `$JS.API.STREAM.INFO.${CALLS}`,
      subjectOf('review', member, '*'),
      `$KV.${REBIDS}.*`,
      `$JS.API.STREAM.PURGE.${bucketStream(REBIDS)}`,
      ...reading(bucketStream(REBIDS)),
      ...consuming(MISSED),
      ...reading(journalStream(member)),
      ...holding(member),
      ...announcing(member),
    ],
    subscribe: [`${inboxOf(member)}.>`, subjectOf('live', '*'), subjectOf('room', '*')],
  };
}

export function permissionsOf(member: string, role: Role): Permissions {
  if (role === 'administrator') return { publish: ['$JS.API.>'], subscribe: [`${inboxOf(member)}.>`] };
  const { publish, subscribe } = workstation(member);
  if (role === 'workstation') return { publish, subscribe };
  return {
    publish: [
      ...publish,
      ...consuming('*'),
      ...purging(member),
      '$JS.API.STREAM.NAMES',
      reviewInbox('*', '*'),
    ],
    subscribe: [...subscribe, subjectOf('review', '*', '*')],
  };
}
