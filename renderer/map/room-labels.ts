/** Where the room's labels go. One that is half covered reads as another position, so none may touch another, or hide a call. */

/** In pixels at the usual text size, as every length here is. */
interface Place {
  readonly x: number;
  readonly y: number;
}

export interface Pin extends Place {
  /** Only pins of one look share a label, so that a tower or a stale call is never named with a live fix. */
  readonly look: string;
  /** From its middle to its label. */
  readonly reach: number;
  /** Its label may hide another call, when no side is clear. */
  readonly chosen: boolean;
}

export interface Label {
  readonly text: string;
  readonly side: 'above' | 'below';
}

interface Box extends Place {
  readonly width: number;
  readonly height: number;
}

const NEAR = 20;
/** A little over what the style sheet gives. */
const LABEL = { height: 23, character: 9, padding: 16 };
/** Leaflet's own, between a label and its anchor. */
const MARGIN = 6;

function touch(a: Box, b: Box): boolean {
  return Math.abs(a.x - b.x) * 2 < a.width + b.width && Math.abs(a.y - b.y) * 2 < a.height + b.height;
}

function boxOf({ x, y, reach }: Pin): Box {
  return { x, y, width: 2 * reach + MARGIN, height: 2 * reach + MARGIN };
}

function gather<Each extends Pin>(pins: readonly Each[]): Map<Each, Each[]> {
  const groups = new Map<Each, Each[]>();
  for (const pin of pins) {
    const first =
      [...groups.keys()].find(
        ({ look, x, y }) => look === pin.look && Math.hypot(x - pin.x, y - pin.y) < NEAR,
      ) ?? pin;
    groups.set(first, [...(groups.get(first) ?? []), pin]);
  }
  return groups;
}

/** By the pin that carries each. Earlier pins are served first, and one with no free side goes without. */
export function labelPins<Each extends Pin>(
  pins: readonly Each[],
  name: (first: Each, group: readonly Each[]) => string,
): Map<Each, Label> {
  const labels = new Map<Each, Label>();
  const taken: Box[] = [];
  for (const [first, group] of gather(pins)) {
    const text = name(first, group);
    const size = { width: text.length * LABEL.character + LABEL.padding, height: LABEL.height };
    const rise = first.reach + MARGIN + LABEL.height / 2;
    const free = [
      { ...size, side: 'above' as const, x: first.x, y: first.y - rise },
      { ...size, side: 'below' as const, x: first.x, y: first.y + rise },
    ].filter((box) => !taken.some((other) => touch(box, other)));
    const others = pins.filter((pin) => !group.includes(pin)).map(boxOf);
    const box = free.find((each) => !others.some((other) => touch(each, other))) ?? (first.chosen && free[0]);
    if (!box) continue;
    taken.push(box);
    labels.set(first, { text, side: box.side });
  }
  return labels;
}
