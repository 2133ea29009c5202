import fc from 'fast-check';

/** Every run tries the same cases, unless PROPERTY_SEED gives another seed or PROPERTY_SCALE multiplies their number. */
export function holds(property, cases) {
  const { PROPERTY_SEED = 911, PROPERTY_SCALE = 1 } = process.env;
  return fc.assert(property, { seed: Number(PROPERTY_SEED), numRuns: cases * Number(PROPERTY_SCALE) });
}
