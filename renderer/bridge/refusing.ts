import type { Refusal } from '../../shared/bridge/commands.ts';

/** The station's refusal, for where it must end a longer piece of work. */
export class Refusing extends Error {
  readonly refusal: Refusal;

  constructor(refusal: Refusal) {
    super(refusal);
    this.refusal = refusal;
  }
}
