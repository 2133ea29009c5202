import fc from 'fast-check';
import { expect, test } from 'vitest';
import { countCovered, merge, newestGap } from '../../../renderer/log/coverage.ts';

const ranges = fc.array(fc.record({ after: fc.nat(30), through: fc.nat(30) }), { maxLength: 6 });

test('the newest gap is the highest unbroken run of entries that no range covers', () => {
  const property = fc.property(ranges, fc.nat(35), (read, head) => {
    const missing = Array.from({ length: head }, (_, index) => head - index).filter(
      (seq) => !read.some(({ after, through }) => seq > after && seq <= through),
    );
    const run = missing.filter((seq, index) => seq === missing[0] - index);
    expect(newestGap(merge(read), head)).toEqual(
      run.length ? { after: run.at(-1) - 1, through: run[0] } : undefined,
    );
    expect(countCovered(merge(read), head)).toBe(head - missing.length);
  });
  fc.assert(property, { seed: 911, numRuns: 500 });
});
