import type { Reply } from '../../../shared/bridge/commands.ts';
import type { RoomAnswer } from '../../../shared/centre/room.ts';
import type { ReviewContext } from './desk.ts';

/** A screen asks again and again, so only the start of each spell of looking is journalled. */
export async function readRoom({ centre, supervisor, note }: ReviewContext): Promise<Reply<RoomAnswer>> {
  if (!centre) return { ok: true, value: { kind: 'alone' } };
  if (centre.room.watcher !== supervisor) await note({ kind: 'view', subject: 'the room' });
  return { ok: true, value: centre.room.read(supervisor) };
}
