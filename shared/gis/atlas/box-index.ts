import Flatbush from 'flatbush';
import type { Bounds } from '../layers.ts';

/** Numbered boxes in a packed R-tree. Unlike Flatbush itself, it may be empty. */
export class BoxIndex {
  readonly bounds: Bounds | undefined;
  readonly #tree: Flatbush | undefined;

  constructor(count: number, boxOf: (item: number) => Bounds) {
    if (count === 0) return;
    const tree = new Flatbush(count);
    for (let item = 0; item < count; item++) tree.add(...boxOf(item));
    tree.finish();
    this.#tree = tree;
    this.bounds = [tree.minX, tree.minY, tree.maxX, tree.maxY];
  }

  within(bounds: Bounds): number[] {
    return this.#tree?.search(...bounds) ?? [];
  }
}

export function unionOf(boxes: readonly (Bounds | undefined)[]): Bounds | undefined {
  return boxes.reduce((all, box) => {
    if (!all || !box) return all ?? box;
    return [
      Math.min(all[0], box[0]),
      Math.min(all[1], box[1]),
      Math.max(all[2], box[2]),
      Math.max(all[3], box[3]),
    ];
  }, undefined);
}

export function overlap(a: Bounds, b: Bounds): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}
