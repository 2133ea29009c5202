/** The address of an XYZ tile server, with `{z}`, `{x}` and `{y}` in it. `{-y}` counts rows from the south, as TMS does. */

/** About a centimetre to a pixel. */
export const DEEPEST_ZOOM = 24;

export interface Tile {
  readonly z: number;
  readonly x: number;
  readonly y: number;
}

/** A scheme has two letters or more, so `C://maps` is a path. */
export function isAddress(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:\/\//i.test(text);
}

export function tileAddress(template: string, { z, x, y }: Tile): string {
  const values: Readonly<Record<string, number>> = { z, x, y, '-y': 2 ** z - 1 - y };
  return template.replace(/\{(z|x|-?y)\}/gi, (_, name: string) => String(values[name.toLowerCase()]));
}

/** Every tile must come from one server, so nothing may be filled in before the path. */
export function isTileTemplate(template: string): boolean {
  const sample = tileAddress(template, { z: 0, x: 0, y: 0 });
  return (
    /^https?:\/\/[^{}/?#]+[/?][^#]*$/i.test(template) &&
    [/\{z\}/i, /\{x\}/i, /\{-?y\}/i].every((part) => part.test(template)) &&
    !/[{}]/.test(sample) &&
    URL.canParse(sample)
  );
}

/** Reads `14/5329/5790`. Nothing, unless it is a tile of the world at `maxZoom` or less. */
export function readTile(path: string, maxZoom: number): Tile | undefined {
  if (!/^\d{1,2}\/\d{1,8}\/\d{1,8}$/.test(path)) return undefined;
  const [z = 0, x = 0, y = 0] = path.split('/').map(Number);
  return z <= maxZoom && Math.max(x, y) < 2 ** z ? { z, x, y } : undefined;
}
