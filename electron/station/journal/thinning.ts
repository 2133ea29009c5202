/** About 640,000 entries have a saved board at every interval. A longer journal has them further apart. */
export const MAX_CHECKPOINTS = 256;

/**
 * Which saved boards to give up so that `limit` are left. Each time it is the one whose neighbours are closest, so
 * the rest stay evenly spread and no page of the log is far from one. The newest and the `spared` always stay.
 */
export function surplus(
  numbers: readonly number[],
  spared: readonly number[],
  limit = MAX_CHECKPOINTS,
): number[] {
  const kept = numbers.toSorted((a, b) => a - b);
  const dropped: number[] = [];
  while (kept.length > limit) {
    let choice = { index: -1, span: Number.POSITIVE_INFINITY };
    for (const [index, number] of kept.entries()) {
      const span = (kept[index + 1] ?? Number.POSITIVE_INFINITY) - (kept[index - 1] ?? 0);
      if (span < choice.span && !spared.includes(number)) choice = { index, span };
    }
    if (choice.index < 0) break;
    dropped.push(...kept.splice(choice.index, 1));
  }
  return dropped;
}
