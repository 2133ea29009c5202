/** The basemap's part of a painting. The centre's layers are in memory, and must not wait on a slow share for it. */
import { blankSheet, type Sheet } from '../map/paint/sheet.ts';

/** In milliseconds. A local file answers well within it, so its map is painted once. */
const PATIENCE = 300;

interface Reading {
  readonly subject: string;
  readonly done: Promise<void>;
  sheet?: Sheet;
  /** A painting went without it. */
  missed?: boolean;
}

export class Underlay {
  readonly #onLateArrival: () => void;
  #reading: Reading | undefined;

  constructor(onLateArrival: () => void) {
    this.#onLateArrival = onLateArrival;
  }

  /** Blank when it is late. One is read at a time, since stalled requests would use up the page's connections. */
  async sheet(subject: string, read: () => Promise<Sheet>): Promise<Sheet> {
    if (!this.#reading || (this.#reading.sheet && this.#reading.subject !== subject)) {
      for (const { image } of this.#reading?.sheet?.images ?? []) image.close();
      this.#reading = this.#start(subject, read);
    }
    const reading = this.#reading;
    if (!reading.missed) await Promise.race([reading.done, new Promise((end) => setTimeout(end, PATIENCE))]);
    if (reading.sheet && reading.subject === subject) return reading.sheet;
    reading.missed = true;
    return blankSheet();
  }

  #start(subject: string, read: () => Promise<Sheet>): Reading {
    const reading: Reading = {
      subject,
      done: read().then((sheet) => {
        reading.sheet = sheet;
        if (reading.missed) this.#onLateArrival();
      }),
    };
    return reading;
  }
}
