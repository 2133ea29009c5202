import { createInterface } from 'node:readline';
import type { Operator } from './operator.ts';

const ANSWERS = new Map<string, boolean | undefined>([
  ...['y', 'yes', 'o', 'oui'].map((word) => [word, true] as const),
  ...['n', 'no', 'non'].map((word) => [word, false] as const),
  ...['s', 'skip'].map((word) => [word, undefined] as const),
]);

/** The person at this terminal. A pipe is not a person, so what it holds is never taken for an answer. */
export class TerminalOperator implements Operator {
  canAnswer: boolean;
  readonly #output: NodeJS.WritableStream;
  readonly #close: (() => void) | undefined;
  /** Absent between questions, so that a line typed ahead confirms nothing. */
  #onLine: ((line: string) => void) | undefined;

  constructor(input: NodeJS.ReadableStream & { readonly isTTY?: boolean }, output: NodeJS.WritableStream) {
    this.canAnswer = input.isTTY === true;
    this.#output = output;
    if (!this.canAnswer) return;
    const lines = createInterface({ input, terminal: false });
    lines.on('line', (line) => this.#onLine?.(line));
    lines.on('close', () => {
      this.canAnswer = false;
      this.#onLine?.('skip');
    });
    this.#close = () => lines.close();
  }

  tell(words: string): void {
    this.#output.write(`  > ${words}\n`);
  }

  ask(words: string): Promise<boolean | undefined> {
    if (!this.canAnswer) return Promise.resolve(undefined);
    this.#output.write(`  ? ${words}. Is that so? [yes/no/skip] `);
    return new Promise((resolve) => {
      this.#onLine = (line) => {
        const word = line.trim().toLowerCase();
        if (ANSWERS.has(word)) {
          this.#onLine = undefined;
          resolve(ANSWERS.get(word));
        } else this.#output.write('    Type yes, no or skip: ');
      };
    });
  }

  close(): void {
    this.#close?.();
  }
}
