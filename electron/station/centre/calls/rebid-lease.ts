/**
 * One rebid for a caller at a time across the centre (CRTC ESRE0062 section 4.3.3). A lease is a key that the servers
 * let only one workstation create, and drop after 35 s by their own clock.
 */
import { hash } from 'node:crypto';
import { JetStreamApiCodes, JetStreamApiError } from '@nats-io/jetstream';
import { Kvm } from '@nats-io/kv';
import { z } from 'zod';
import type { Board } from '../../../../shared/calls/board.ts';
import { findCall } from '../../../../shared/calls/call.ts';
import { telling } from '../../../../shared/calls/pairing.ts';
import { findRebidCall } from '../../../../shared/calls/queries.ts';
import type { Clock } from '../../../../shared/time.ts';
import type { Bus, Joined } from '../bus.ts';
import { bucketStream, REBIDS } from '../names.ts';
import { decode, encode } from '../wire.ts';

/** In milliseconds. A rebid waits at most 250 for the centre, and a busy machine needs the rest for a late timer and the journal. */
export const LEASE_WAIT = 200;

const leaseSchema = z.object({ request: z.string() });

export interface Claim {
  /** As it was when it allowed this rebid. So the lease of any earlier one that it knows of is spent. */
  readonly board: Board;
  readonly call: string;
  readonly request: string;
}

export interface Lease {
  /** For a rebid that does not go out after all. */
  release(): void;
}

const CONFLICTS: readonly number[] = [
  JetStreamApiCodes.StreamWrongLastSequence,
  JetStreamApiCodes.StreamWrongLastSequenceUnknown,
];

/** Callers with no number of their own must not keep each other waiting. */
function keyOf({ board, call: key }: Claim): string {
  const call = findCall(board, key);
  const caller = telling(call?.callbackNumber) ?? call?.phone?.location ?? [call?.callbackNumber, call?.esrd];
  return hash('sha256', JSON.stringify(caller));
}

/** Removes one lease, and never a later one under the same key. */
async function drop({ jsm }: Joined, key: string, revision: number): Promise<void> {
  await jsm.streams.purge(bucketStream(REBIDS), { filter: `$KV.${REBIDS}.${key}`, seq: revision + 1 });
}

/**
 * Gives the new lease's revision, or nothing when a colleague has one. A spent lease is dropped and not overwritten:
 * a cluster of nats-server 2.9 lets two updates of one revision both succeed, and only one creation.
 */
async function create(joined: Joined, key: string, { board, request }: Claim): Promise<number | undefined> {
  const leases = await new Kvm(joined.js).open(REBIDS);
  const standing = await leases.get(key);
  if (standing) {
    const holder = decode(leaseSchema, standing.value)?.request;
    // One that cannot be read is a later release's, and expires like any other.
    if (holder === undefined || !findRebidCall(board, holder)) return undefined;
    await drop(joined, key, standing.revision);
  }
  return leases.put(key, encode({ request }), { previousSeq: 0 }).catch((error: unknown) => {
    if (error instanceof JetStreamApiError && CONFLICTS.includes(error.code)) return undefined;
    throw error;
  });
}

/** Nothing, when a colleague has the lease. A centre that is away, slow or failing refuses no rebid. */
export async function claimRebid({ joined }: Bus, clock: Clock, claim: Claim): Promise<Lease | undefined> {
  if (!joined) return { release: () => undefined };
  const key = keyOf(claim);
  const creating = create(joined, key, claim);
  const { promise: refused, resolve } = Promise.withResolvers<boolean>();
  const cancel = clock.after(LEASE_WAIT, () => resolve(false));
  creating.then(
    (revision) => resolve(revision === undefined),
    () => resolve(false),
  );
  if (await refused.finally(cancel)) return undefined;
  return {
    release(): void {
      // One that cannot be dropped expires.
      creating
        .then((revision) => (revision ? drop(joined, key, revision) : undefined))
        .catch(() => undefined);
    },
  };
}
