/** What each kind of member may do on the servers. Whatever is not listed is refused. */
import { bucketStream, inboxOf, journalStream, REBIDS, subjectOf } from '../names.ts';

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

function workstation(member: string): Permissions {
  return {
    publish: [
      subjectOf('live', member),
      subjectOf('journal', member, '>'),
      subjectOf('calls', member, '>'),
      `$KV.${REBIDS}.*`,
      ...reading(bucketStream(REBIDS)),
      ...reading(journalStream(member)),
    ],
    subscribe: [`${inboxOf(member)}.>`, subjectOf('live', '*')],
  };
}

export function permissionsOf(member: string, role: Role): Permissions {
  if (role === 'administrator') return { publish: ['$JS.API.>'], subscribe: [`${inboxOf(member)}.>`] };
  const { publish, subscribe } = workstation(member);
  if (role === 'workstation') return { publish, subscribe };
  return { publish: [...publish, ...reading('*'), '$JS.API.STREAM.NAMES'], subscribe };
}
