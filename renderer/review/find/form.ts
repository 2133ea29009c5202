/** The search form as typed, and the query that it stands for. */
import { readPlace } from '../../../shared/geo/read-place.ts';
import type { SearchQuery } from '../../../shared/review/query.ts';
import type { CallKind } from '../../../shared/review/summary.ts';

export const RADII = [100, 250, 500, 1000, 2000, 5000, 10_000, 25_000] as const;

export interface Form {
  readonly text: string;
  readonly position: string;
  /** Local days, both included, as a date field gives them. */
  readonly from: string;
  readonly to: string;
  readonly kinds: readonly CallKind[];
  readonly point: string;
  readonly metres: number;
}

export const EMPTY_FORM: Form = {
  text: '',
  position: '',
  from: '',
  to: '',
  kinds: [],
  point: '',
  metres: 500,
};

export type Reading =
  | { readonly query: SearchQuery; readonly problem?: undefined }
  | { readonly query?: undefined; readonly problem: 'point' | 'dates' };

/** By the calendar, since a day on which the clocks change is not 24 hours long. */
function midnight(day: string, daysLater: number): number | undefined {
  if (day === '') return undefined;
  const [year = 0, month = 1, date = 1] = day.split('-').map(Number);
  return new Date(2000, 0).setFullYear(year, month - 1, date + daysLater);
}

/** A part that cannot be read gives no query, lest a wider search pass for the one that was meant. */
export function readForm(form: Form): Reading {
  const [from, to] = [midnight(form.from, 0), midnight(form.to, 1)];
  if (from !== undefined && to !== undefined && to <= from) return { problem: 'dates' };
  const point = readPlace(form.point);
  if (!point && form.point.trim() !== '') return { problem: 'point' };
  return {
    query: {
      text: form.text.trim() || undefined,
      position: form.position.trim() || undefined,
      from,
      to,
      kinds: form.kinds.length > 0 ? form.kinds : undefined,
      near: point && { ...point, metres: form.metres },
    },
  };
}
