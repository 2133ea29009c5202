/** What a simulated NENA ALI knows of its callers, whichever binding it is asked by. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import type { Clock } from '../../../shared/time.ts';
import { bareRecord, type CallPlan, lookUp } from '../calls.ts';
import { locateHandset } from '../handset.ts';

interface Caller {
  readonly plan: CallPlan;
  readonly since: number;
  fixes: number;
}

export class Callers {
  readonly #clock: Clock;
  readonly #byNumber = new Map<string | undefined, Caller>();

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  add(plan: CallPlan): void {
    this.#byNumber.set(plan.record.callbackNumber, { plan, since: this.#clock.monotonic(), fixes: 0 });
  }

  forget(number: string | undefined): void {
    this.#byNumber.delete(number);
  }

  /** `type` is the last member of the QueryType. A mobile's first answer is its tower, and each later one is a fix. */
  find(type: string | undefined, number: string): AliRecord {
    if (type === 'Manual' || type === 'Test') return lookUp(number);
    const caller = this.#byNumber.get(number);
    if (!caller) return bareRecord('NotFound', number);
    const { record, wireless } = caller.plan;
    if (!wireless) return record;
    if (type === 'Normal' && wireless.phase2 !== 'fix-at-once')
      return { ...record, status: { code: 'OkMore' } };
    const elapsed = this.#clock.monotonic() - caller.since;
    const now = new Date(this.#clock.wall()).toISOString();
    return { ...record, phase2: locateHandset(wireless.trip, elapsed, caller.fixes++, now) };
  }
}
