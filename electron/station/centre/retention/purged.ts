/**
 * The centre's record of the holes that retention left in its copy of each journal. It is written before anything goes.
 * Each supervisor's station writes only its own record, so two that purge at once need no lock.
 */
import { z } from 'zod';
import { holesSchema } from '../../../../shared/journal/entry-shape.ts';
import { type Hole, joinHoles } from '../../../../shared/journal/pruning.ts';
import { PlainError } from '../../plain-error.ts';
import type { Connection } from '../dial.ts';
import { PURGED, subjectOf } from '../names.ts';
import { decode, encode } from '../wire.ts';
import { readStored } from './stored.ts';

/** A journal at the centre: whose it is, and the token that its subjects have. */
export interface JournalAddress {
  readonly member: string;
  readonly token: string;
}

export const purgedSchema = z.object({ holes: holesSchema });

/** In order. They may cover entries that are still there, since a purge can be cut short. Any member may read them. */
export async function readPurged({ jsm }: Connection, { member, token }: JournalAddress): Promise<Hole[]> {
  const holes: Hole[] = [];
  for await (const { subject, data } of readStored(
    jsm,
    PURGED,
    subjectOf('purged', '*', member, token, '*'),
  )) {
    const record = decode(purgedSchema, data);
    if (!record) throw new PlainError(`The centre's record of purged days, ${subject}, cannot be read.`);
    holes.push(...record.holes);
  }
  return joinHoles(holes);
}

/** `holes` replace the last that this `writer`, the token of a station's own journal, recorded. */
export async function recordPurged(
  connection: Connection,
  writer: string,
  { member, token }: JournalAddress,
  holes: readonly Hole[],
): Promise<void> {
  await connection.js.publish(
    subjectOf('purged', connection.member, member, token, writer),
    encode({ holes }),
  );
}
