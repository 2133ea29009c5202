/** What a supervisor asks of the log. Every part that is given must match, and `{}` matches everything. */
import type { LatLon } from '../geo/shape.ts';
import type { CallKind, CallSummary } from './summary.ts';

export interface SearchQuery {
  /** Any part of a number or a CallId, or words of a name or a street. */
  readonly text?: string;
  readonly position?: string;
  /** Milliseconds since 1970: from `from` on, and before `to`. */
  readonly from?: number;
  readonly to?: number;
  /** A call of any one of these kinds matches. */
  readonly kinds?: readonly CallKind[];
  /** Calls whose caller was placed within this many metres. A tower is no caller's place. */
  readonly near?: LatLon & { readonly metres: number };
}

export const PAGE_SIZE = 25;

export interface SearchPage {
  /** Newest first. */
  readonly summaries: readonly CallSummary[];
  readonly total: number;
}

/** For the journal: the parts that were given, as JSON, with times in UTC. */
export function describeQuery(query: SearchQuery): string {
  const utc = (time?: number): string | undefined => (time === undefined ? time : new Date(time).toJSON());
  return JSON.stringify({ ...query, from: utc(query.from), to: utc(query.to) });
}
