/** A number from `least` up to `most`. */
export type Chance = (least: number, most: number) => number;

const MODULUS = 2 ** 31 - 1;

/** Park and Miller's generator. One seed always makes the same town, so calls in an old journal still fit its map. */
export function seeded(seed: number): Chance {
  let state = seed;
  return (least, most) => {
    state = (state * 48_271) % MODULUS;
    return least + (state / MODULUS) * (most - least);
  };
}
