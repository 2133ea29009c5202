/** Which of the journal's entries the log has read. */

/** The sequence numbers above `after` and up to `through`. */
export interface Range {
  readonly after: number;
  readonly through: number;
}

/** In rising order, and neither empty, overlapping nor touching. */
export type Coverage = readonly Range[];

export function merge(ranges: readonly Range[]): Coverage {
  const merged: Range[] = [];
  for (const { after, through } of ranges.toSorted((a, b) => a.after - b.after)) {
    if (after >= through) continue;
    const last = merged.at(-1);
    if (!last || after > last.through) merged.push({ after, through });
    else merged[merged.length - 1] = { after: last.after, through: Math.max(last.through, through) };
  }
  return merged;
}

export function clip(coverage: Coverage, { after, through }: Range): Coverage {
  return merge(
    coverage.map((range) => ({
      after: Math.max(range.after, after),
      through: Math.min(range.through, through),
    })),
  );
}

export function newestGap(coverage: Coverage, head: number): Range | undefined {
  const ranges = clip(coverage, { after: 0, through: head });
  const last = ranges.at(-1) ?? { after: 0, through: 0 };
  if (last.through < head) return { after: last.through, through: head };
  return last.after > 0 ? { after: ranges.at(-2)?.through ?? 0, through: last.after } : undefined;
}

export function countCovered(coverage: Coverage, head: number): number {
  return clip(coverage, { after: 0, through: head }).reduce(
    (sum, { after, through }) => sum + through - after,
    0,
  );
}
