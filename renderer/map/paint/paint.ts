/** Paints the map that lies under the marks. It runs in the worker, so that panning only ever moves a picture. */
import { type Path, ROAD_CLASSES, type RoadClass } from '../../../shared/gis/layers.ts';
import { type Box, Lettering, type Ring } from './lettering.ts';
import { writeNames } from './names.ts';
import type { Palette } from './palette.ts';
import { GROUNDS, type LineKind, type Sheet, type SheetRoad } from './sheet.ts';
import { touches, type View } from './view.ts';

export interface Commission {
  readonly view: View;
  /** Device pixels to a CSS pixel. */
  readonly density: number;
  readonly palette: Palette;
  readonly language: string;
  /** The part of the view that is on screen. The rest is there to be panned to. */
  readonly visible: Box;
  readonly keepClear: readonly Box[];
  /** The circles of uncertainty, whose outlines would strike a name through. */
  readonly rings: readonly Ring[];
}

export interface Painting {
  readonly image: ImageBitmap;
  /** The roads that are named on it, the most prominent first. */
  readonly roads: readonly string[];
  /** It has no street and no picture to go by. */
  readonly bare: boolean;
}

type Context = OffscreenCanvasRenderingContext2D;

/** In pixels at zoom 16. */
const ROAD_WIDTHS: Record<RoadClass, number> = {
  highway: 9,
  arterial: 7.5,
  local: 5,
  service: 2.4,
  trail: 1,
};
/** For each level of zoom. Less than the ground's 2, so that roads neither vanish nor swamp the map. */
const ROAD_GROWTH = 1.55;
/** In pixels. A narrower road is a plain line. */
const CASED_FROM = 2.2;
const WIDEST_ROAD = 44;

const LINES: Record<LineKind, { readonly width: number; readonly dash: number[] }> = {
  stream: { width: 1.5, dash: [] },
  rail: { width: 1.25, dash: [] },
  zone: { width: 1, dash: [] },
  boundary: { width: 1.75, dash: [10, 4, 1, 4] },
};

/** One path with thousands of crossing parts takes far longer to fill than many short ones. */
const BATCH = 64;

function trace(context: Context, path: Path): void {
  context.moveTo(path[0] ?? 0, path[1] ?? 0);
  for (let at = 2; at < path.length; at += 2) context.lineTo(path[at] ?? 0, path[at + 1] ?? 0);
}

function stroke(
  context: Context,
  paths: readonly Path[],
  ink: string,
  width: number,
  dash: number[] = [],
): void {
  context.strokeStyle = ink;
  context.lineWidth = width;
  context.setLineDash(dash);
  for (let start = 0; start < paths.length; start += BATCH) {
    context.beginPath();
    for (const path of paths.slice(start, start + BATCH)) trace(context, path);
    context.stroke();
  }
  context.setLineDash([]);
}

/** Close in, a county's outline is millions of pixels long, and each of its dashes would be worked out. */
function stretchesInView(path: Path, view: View): Path[] {
  const stretches: number[][] = [];
  let joined = false;
  for (let at = 0; at + 3 < path.length; at += 2) {
    const segment = path.slice(at, at + 4);
    const seen = touches(segment, view);
    if (seen && joined) stretches.at(-1)?.push(...segment.slice(2));
    else if (seen) stretches.push(segment);
    joined = seen;
  }
  return stretches;
}

function paintImages(context: Context, { palette }: Commission, { images }: Sheet): void {
  context.filter = palette.inks['raster-filter'];
  for (const { image, left, top, size } of images) {
    // On whole pixels, or a seam shows between tiles.
    const [x, y] = [Math.round(left), Math.round(top)];
    context.drawImage(image, x, y, Math.round(left + size) - x, Math.round(top + size) - y);
  }
  context.filter = 'none';
}

function paintGrounds(context: Context, { view, palette }: Commission, grounds: Sheet['grounds']): void {
  for (const ground of GROUNDS) {
    context.fillStyle = palette.inks[ground];
    for (const { kind, rings } of grounds) {
      if (kind !== ground || !rings.some((ring) => touches(ring, view))) continue;
      context.beginPath();
      for (const ring of rings) trace(context, ring);
      context.fill('evenodd');
    }
  }
}

/** Every casing goes under every surface, so that roads run into each other at a junction. */
function paintRoads(
  context: Context,
  { view, palette: { inks } }: Commission,
  roads: readonly SheetRoad[],
): void {
  const byClass = Map.groupBy(roads, ({ roadClass }) => roadClass);
  const pathsOf = (roadClass: RoadClass): Path[] => byClass.get(roadClass)?.map(({ path }) => path) ?? [];
  const widthOf = (roadClass: RoadClass): number =>
    Math.min(WIDEST_ROAD, ROAD_WIDTHS[roadClass] * ROAD_GROWTH ** (view.zoom - 16));
  const paved = ROAD_CLASSES.filter((roadClass) => roadClass !== 'trail').reverse();
  if (view.zoom >= 14) stroke(context, pathsOf('trail'), inks.trail, Math.min(widthOf('trail'), 1.5), [3, 4]);
  for (const roadClass of paved) {
    const width = widthOf(roadClass);
    const outer = width < CASED_FROM ? Math.max(width, 0.5) : width + 1.6;
    stroke(context, pathsOf(roadClass), inks[`${roadClass}-casing`], outer);
  }
  for (const roadClass of paved) {
    const width = widthOf(roadClass);
    if (width >= CASED_FROM) stroke(context, pathsOf(roadClass), inks[roadClass], width);
  }
}

/** `own` is from the centre's layers, and `under` from its basemap. */
export function paint(commission: Commission, own: Sheet, under: Sheet): Painting {
  const { view, density, palette, visible, keepClear, rings } = commission;
  const canvas = new OffscreenCanvas(Math.ceil(view.width * density), Math.ceil(view.height * density));
  // Painted on the processor, so that the work stays in the worker and never holds up the screen's own drawing.
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('There is no canvas to paint the map on');
  context.scale(density, density);
  context.lineCap = 'round';
  context.lineJoin = 'round';

  const lines = [...under.lines, ...own.lines];
  const paintLines = (kind: LineKind): void => {
    const paths = lines.flatMap((line) => (line.kind === kind ? stretchesInView(line.path, view) : []));
    stroke(context, paths, palette.inks[kind], LINES[kind].width, LINES[kind].dash);
  };
  const inView = (sheet: Sheet): SheetRoad[] =>
    sheet.roads.filter(({ path }) => touches(path, view, WIDEST_ROAD));
  const [ownRoads, otherRoads] = [inView(own), inView(under)];

  paintImages(context, commission, under);
  paintGrounds(context, commission, [...under.grounds, ...own.grounds]);
  paintLines('stream');
  paintLines('rail');
  paintRoads(context, commission, [...otherRoads, ...ownRoads]);
  paintLines('zone');
  paintLines('boundary');

  const lettering = new Lettering(visible, rings);
  for (const box of keepClear) lettering.reserve(box);
  const desk = { context, palette, lettering, zoom: view.zoom };
  const roads = writeNames(desk, { ...own, roads: ownRoads }, { ...under, roads: otherRoads });
  const bare = ownRoads.length + otherRoads.length + under.images.length === 0;
  return { image: canvas.transferToImageBitmap(), roads, bare };
}
