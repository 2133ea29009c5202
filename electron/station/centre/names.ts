/**
 * Every name on the bus. A member is a machine's user on the servers. Whatever it says goes under a subject that holds
 * its name and that no other may publish to, so the subject, and never the message, tells who spoke.
 */

export const MEMBER = /^[\w-]{1,63}$/;

export type Topic =
  | 'live'
  | 'room'
  | 'roster'
  | 'missed'
  | 'journal'
  | 'calls'
  | 'review'
  | 'holds'
  | 'released'
  | 'keeps'
  | 'reasons'
  | 'purged';

/** `member` may be `*`, to hear them all. */
export function subjectOf(topic: Topic, member: string, ...more: readonly string[]): string {
  return ['ali', topic, member, ...more].join('.');
}

export function speakerOf(subject: string): string {
  return subject.split('.')[2] ?? '';
}

/** Each member has its own, so that none can read the answers to another. */
export function inboxOf(member: string): string {
  return `_INBOX.${member}`;
}

/** Where a member takes the answer to one question of Review's. A supervisor's machine may publish nowhere else in an inbox. */
export function reviewInbox(member: string, id: string): string {
  return `${inboxOf(member)}.review.${id}`;
}

/** The key-value bucket of rebid leases. */
export const REBIDS = 'ali-rebids';

/** The stream that lists every call of the centre. */
export const CALLS = 'ALI_CALLS';

/** The stream of the centre's holds, which every member reads, and the one of why they were placed, which few may. */
export const HOLDS = 'ALI_HOLDS';
export const HOLD_REASONS = 'ALI_HOLD_REASONS';

/** The stream that says what retention has taken from each journal. */
export const PURGED = 'ALI_PURGED';

/** The stream that names each workstation that has joined lately. */
export const ROSTER = 'ALI_ROSTER';

/** The stream of missed calls that were lately marked handled. */
export const MISSED = 'ALI_MISSED';

export function journalStream(member: string): string {
  return `ALI_JOURNAL_${member}`;
}

export function bucketStream(bucket: string): string {
  return `KV_${bucket}`;
}
