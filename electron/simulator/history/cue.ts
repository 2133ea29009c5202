/** One thing that happens in the practice month. */
import type { AliRecord } from '../../../shared/ali/record.ts';
import type { Discrepancy, DownCause } from '../../../shared/journal/entry.ts';

export type Happening =
  /** Both ALIs push a record, or answer the request known by `answers`. */
  | { readonly kind: 'record'; readonly record: AliRecord; readonly answers?: string }
  | { readonly kind: 'hang-up' | 'accept' | 'discard'; readonly callId: string }
  | { readonly kind: 'rebid'; readonly callId: string; readonly requestId: string }
  | { readonly kind: 'look-up'; readonly number: string; readonly reason: string; readonly requestId: string }
  | { readonly kind: 'mark-handled'; readonly callId: string; readonly note: string }
  | ({ readonly kind: 'discrepancy'; readonly callId: string } & Omit<Discrepancy, 'shown'>)
  | { readonly kind: 'heartbeat' | 'dial'; readonly ali: number }
  | { readonly kind: 'drop'; readonly ali: number; readonly cause: DownCause }
  | { readonly kind: 'start' | 'stop' | 'crash' };

export type Cue = Happening & {
  /** Milliseconds since 1970. */
  readonly time: number;
  /** The one position where it happens. Without it, it happens at all of them. */
  readonly only?: string;
};
