/** What there is to paint, in pixels from the view's corner, whether from the centre's layers or from a basemap. */
import type { Scene } from '../../../shared/gis/findings.ts';
import type { Path, RoadClass } from '../../../shared/gis/layers.ts';
import { project, type TilePlace, type View } from './view.ts';

/** From the bottom up. */
export const GROUNDS = ['green', 'water', 'building'] as const;
export type Ground = (typeof GROUNDS)[number];

export type LineKind = 'stream' | 'rail' | 'zone' | 'boundary';

export interface SheetRoad {
  readonly name?: string;
  readonly roadClass: RoadClass;
  readonly path: Path;
}

export interface SheetName {
  readonly kind: 'place' | 'landmark' | 'number';
  readonly text: string;
  readonly x: number;
  readonly y: number;
}

export interface Sheet {
  readonly images: (TilePlace & { readonly image: ImageBitmap })[];
  readonly grounds: { readonly kind: Ground; readonly rings: readonly Path[] }[];
  readonly lines: { readonly kind: LineKind; readonly path: Path }[];
  readonly roads: SheetRoad[];
  readonly names: SheetName[];
}

export function blankSheet(): Sheet {
  return { images: [], grounds: [], lines: [], roads: [], names: [] };
}

export function sheetOfScene({ roads, numbers, areas }: Scene, view: View): Sheet {
  const sheet = blankSheet();
  for (const { name, roadClass, path } of roads)
    sheet.roads.push({ name, roadClass, path: project(path, view) });
  for (const { number, longitude, latitude } of numbers) {
    const [x = 0, y = 0] = project([longitude, latitude], view);
    sheet.names.push({ kind: 'number', text: number, x, y });
  }
  for (const area of areas) {
    const rings = area.rings.map((ring) => project(ring, view));
    if (area.kind === 'water') sheet.grounds.push({ kind: 'water', rings });
    else
      for (const path of rings)
        sheet.lines.push({ kind: area.kind === 'boundary' ? 'boundary' : 'zone', path });
  }
  return sheet;
}
