/** Puts the practice month on the shelf, beside the training journal and never in it. */
import { mkdir, rename, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { PRACTICE_POSITIONS, practiceJournal } from '../../../shared/bridge/vocabulary.ts';
import type { JobProgress } from '../../../shared/review/progress.ts';
import type { Clock } from '../../../shared/time.ts';
import type { XmlChecker } from '../../../shared/xml/checker.ts';
import { journalFolder } from '../../station/journal/files.ts';
import type { Shelf } from '../../station/review/shelf.ts';
import { DAYS } from './month.ts';
import { writeMonth } from './write-month.ts';

/** A step for each day, and one to shelve the journals. */
const STEPS = DAYS + 1;

export interface PracticeOptions {
  readonly dataDir: string;
  readonly clock: Clock;
  readonly release: string;
  readonly checker: XmlChecker;
}

/** The month is written elsewhere first, so that a stop or a full disk never leaves half a journal on the shelf. */
async function* make(
  shelf: Shelf,
  { dataDir, clock, release, checker }: PracticeOptions,
): AsyncGenerator<number> {
  await shelf.loaded;
  const wanted = PRACTICE_POSITIONS.map(practiceJournal).filter((journal) => !shelf.folderOf(journal));
  if (wanted.length === 0) return;
  const draft = join(dataDir, 'practice-draft');
  const folderFor = (journal: string): string => join(draft, journal);
  await rm(draft, { recursive: true, force: true });
  try {
    yield* writeMonth({ now: clock.wall(), release, checker, folderFor });
    for (const journal of wanted) {
      const home = shelf.homeOf(journal);
      await rm(home, { recursive: true, force: true });
      await mkdir(home, { recursive: true });
      await rename(folderFor(journal), journalFolder(home));
      await shelf.refresh(journal);
    }
  } finally {
    await rm(draft, { recursive: true, force: true });
  }
}

export class PracticeMonth {
  readonly #options: PracticeOptions;
  #job: AsyncGenerator<number> | undefined;

  constructor(options: PracticeOptions) {
    this.#options = options;
  }

  /** Does the next step. Once the month is there, it changes nothing. */
  async advance(shelf: Shelf): Promise<JobProgress> {
    this.#job ??= make(shelf, this.#options);
    const step = await this.#job.next().catch((error: unknown) => {
      this.#job = undefined;
      throw error;
    });
    if (step.done) this.#job = undefined;
    return { done: step.done ? STEPS : step.value, total: STEPS };
  }

  async close(): Promise<void> {
    await this.#job?.return(undefined);
  }
}
