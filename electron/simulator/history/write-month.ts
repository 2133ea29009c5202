/** Writes the practice month as the journals of several workstations that share their calls. */
import { appendFile, mkdir } from 'node:fs/promises';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { readMessage } from '../../../shared/aqs/inbound.ts';
import { PRACTICE_POSITIONS, practiceJournal } from '../../../shared/bridge/vocabulary.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';
import { advisory, response } from '../provider-messages.ts';
import type { Cue } from './cue.ts';
import { DAYS, planDay } from './month.ts';
import { type Message, PracticeWorkstation } from './practice-workstation.ts';

export interface MonthOptions {
  readonly now: number;
  readonly release: string;
  readonly checker: XmlChecker;
  /** An empty or absent folder for this workstation's journal files. */
  readonly folderFor: (workstation: string) => string;
}

/** The meaning is read back from the XML, so that an entry's two halves agree as they do in a real journal. */
function messageFor(cue: Cue, id: string, checker: XmlChecker): Message | undefined {
  if (cue.kind !== 'record' && cue.kind !== 'hang-up') return undefined;
  const envelope = { id, timestamp: new Date(cue.time).toISOString() };
  const text =
    cue.kind === 'record'
      ? response(envelope, cue.record, cue.answers)
      : advisory(envelope, { type: 'CallTerminated', callId: cue.callId });
  return { text, read: readMessage({ kind: 'message', bytes: Buffer.from(text) }, checker) };
}

/** Yields the number of days written so far. It gives way after every cue, so a training call never waits for it. */
export async function* writeMonth({
  now,
  release,
  checker,
  folderFor,
}: MonthOptions): AsyncGenerator<number> {
  const room: PracticeWorkstation[] = [];
  for (const position of PRACTICE_POSITIONS) {
    const folder = folderFor(practiceJournal(position));
    await mkdir(folder, { recursive: true });
    room.push(new PracticeWorkstation({ position, folder, release }));
  }
  for (let day = 0; day < DAYS; day += 1) {
    for (const [index, cue] of planDay(day, now).entries()) {
      const message = messageFor(cue, `H${day}-${index}`, checker);
      for (const each of room) if ((cue.only ?? each.position) === each.position) each.play(cue, message);
      await nextTurn();
    }
    for (const each of room)
      for (const [path, lines] of each.takeLines()) await appendFile(path, lines, { mode: 0o660 });
    yield day + 1;
  }
}
