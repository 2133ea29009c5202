/** A person's preferences and window. No fault in this file may keep the console from opening. */
import { readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import Store from 'electron-store';
import { z } from 'zod';
import { type Preferences, readPreferences } from '../../shared/bridge/preferences.ts';
import { decodeText } from '../../shared/text/decode.ts';
import { causeOf } from '../station/plain-error.ts';

/** Not `preferences`: Chromium keeps a file of nearly that name in the same folder. */
const NAME = 'personal';

const placementSchema = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int().positive(), height: z.int().positive() }),
  maximized: z.boolean(),
});

export type Placement = z.infer<typeof placementSchema>;

type Key = 'preferences' | 'window';

export class PersonalStore {
  readonly #folder: string;

  constructor(folder: string) {
    this.#folder = folder;
  }

  preferences(): Preferences {
    return readPreferences(this.#read('preferences'));
  }

  savePreferences(preferences: unknown): undefined {
    this.#write('preferences', readPreferences(preferences));
  }

  placement(): Placement | undefined {
    return placementSchema.safeParse(this.#read('window')).data;
  }

  savePlacement(placement: Placement): void {
    this.#write('window', placement);
  }

  #read(key: Key): unknown {
    return this.#use((store) => store.get(key));
  }

  #write(key: Key, value: object): void {
    this.#use((store) => store.set(key, value));
  }

  #use(action: (store: Store) => unknown): unknown {
    try {
      return action(this.#open());
    } catch (error) {
      console.error(`Preferences cannot be kept in ${this.#folder}: ${causeOf(error)}.`);
      return undefined;
    }
  }

  /** A damaged file is set aside. The library's own cure, `clearInvalidConfig`, would write over it. */
  #open(): Store {
    const file = join(this.#folder, `${NAME}.json`);
    // The library reads only bare UTF-8, and Notepad may save with a byte order mark or as UTF-16.
    const deserialize = (): Record<string, unknown> => JSON.parse(decodeText(readFileSync(file)).text);
    const options = { cwd: this.#folder, name: NAME, deserialize, clearInvalidConfig: false };
    try {
      return new Store(options);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      const kept = join(this.#folder, `${NAME}.damaged-${Date.now()}.json`);
      renameSync(file, kept);
      console.error(`The preferences were damaged, so the defaults apply. The file is kept as ${kept}.`);
      return new Store(options);
    }
  }
}
