import { closeSync, fsyncSync, openSync, writeFileSync, writeSync } from 'node:fs';

const LINES_PER_WRITE = 1000;

/** Writes a file of any length in little memory. */
export class LineWriter {
  readonly #file: number;
  readonly #ending: string;
  #pending: string[] = [];

  /** The file is on the disk when this returns. Other accounts cannot read it, since it names people. */
  static write<Result>(path: string, ending: string, fill: (writer: LineWriter) => Result): Result {
    const writer = new LineWriter(openSync(path, 'w', 0o660), ending);
    try {
      const result = fill(writer);
      writer.#flush();
      fsyncSync(writer.#file);
      return result;
    } finally {
      closeSync(writer.#file);
    }
  }

  private constructor(file: number, ending: string) {
    this.#file = file;
    this.#ending = ending;
  }

  add(line: string): void {
    if (this.#pending.push(line + this.#ending) === LINES_PER_WRITE) this.#flush();
  }

  overwriteStart(text: string): void {
    this.#flush();
    writeSync(this.#file, text, 0, 'latin1');
  }

  #flush(): void {
    writeFileSync(this.#file, this.#pending.join(''), 'latin1');
    this.#pending = [];
  }
}
