/** The report's map. It is drawn afresh, in light inks and at the paper's size, whatever the screen shows. */

import { locationKind, plottableFix } from '../../../shared/ali/record.ts';
import { type Report, wasAdopted } from '../../../shared/calls/call.ts';
import { outlineOf } from '../../../shared/geo/outline.ts';
import { plottable, type Shape, towerOf, uncertaintyOf } from '../../../shared/geo/shape.ts';
import { isCall, type Subject } from '../../../shared/review/history.ts';
import { SECOND } from '../../../shared/time.ts';
import type { GisClient } from '../../gis/client.ts';
import { plainText } from '../../map/Attribution.tsx';
import { type Palette, readPalette } from '../../map/paint/palette.ts';
import { project, type View } from '../../map/paint/view.ts';
import type { SheetMap, SheetMark } from '../../print/SheetMap.tsx';
import type { Say } from '../../text/catalogue.ts';
import { distance, line } from '../../text/quantities.ts';

/** In CSS pixels, within the margins of both Letter and A4. */
const [WIDTH, HEIGHT] = [680, 330];
const MARGIN = 28;
const LONGEST_SCALE = 140;
/** In metres, around the sphere of Web Mercator. */
const EQUATOR = 40_075_017;
/** In metres: the least ground shown around each kind of mark. */
const REACH = { tower: 1000, other: 120 };
/** The report goes without streets sooner than wait on the map's data. */
const PATIENCE = 5 * SECOND;

interface Place {
  /** Its row in the table of locations. */
  readonly number: number;
  readonly kind: SheetMark['kind'];
  readonly shape: Shape;
}

/** The rows of the table of locations. */
export function locatedReports({ reports }: Subject): Report[] {
  return reports.filter(({ record }) => locationKind(record));
}

function placesOf(subject: Subject): Place[] {
  const inForce = isCall(subject) ? subject.inForce : subject.reports[0]?.id;
  const places = locatedReports(subject).flatMap(({ id, record, decision }, index): Place[] => {
    const site = plottable(record.site?.shape);
    const isTower = record.site?.kind === 'tower';
    const caller = plottableFix(record) ?? (isTower ? undefined : site);
    const kind = id === inForce ? 'current' : wasAdopted({ decision }) ? 'earlier' : 'unused';
    const number = index + 1;
    return [
      ...(isTower && site ? [{ number, kind: 'tower', shape: towerOf(site) } as const] : []),
      ...(caller ? [{ number, kind, shape: caller } as const] : []),
    ];
  });
  const tower = places.find(({ kind }) => kind === 'tower');
  return places.filter((place) => place.kind !== 'tower' || place === tower);
}

function metresPerPixel({ centre }: Shape, zoom: number): number {
  return (EQUATOR * Math.cos((centre.latitude * Math.PI) / 180)) / (256 * 2 ** zoom);
}

function pixelOf({ centre }: Pick<Shape, 'centre'>, view: View): { x: number; y: number } {
  const [x = 0, y = 0] = project([centre.longitude, centre.latitude], view);
  return { x, y };
}

function edgeOf(shape: Shape, view: View): Pick<SheetMark, 'radius' | 'outline'> {
  if ('radius' in shape) return { radius: shape.radius / metresPerPixel(shape, view.zoom) };
  const mark = pixelOf(shape, view);
  const rings = outlineOf(shape).map((ring) => {
    const pixels = ring.map((centre) => pixelOf({ centre }, view));
    return `M${pixels.map(({ x, y }) => `${(x - mark.x).toFixed(1)} ${(y - mark.y).toFixed(1)}`).join('L')}Z`;
  });
  return { radius: 0, outline: rings.join('') };
}

function viewOf(focus: readonly Place[]): View {
  const world = { zoom: 0, left: 0, top: 0, width: WIDTH, height: HEIGHT };
  const discs = focus.map(({ kind, shape }) => {
    const metres = kind === 'tower' ? REACH.tower : Math.max(uncertaintyOf(shape) ?? 0, REACH.other);
    return { ...pixelOf(shape, world), reach: metres / metresPerPixel(shape, 0) };
  });
  const span = (axis: 'x' | 'y'): { middle: number; size: number } => {
    const edges = discs.flatMap((disc) => [disc[axis] - disc.reach, disc[axis] + disc.reach]);
    const [low, high] = [Math.min(...edges), Math.max(...edges)];
    return { middle: (low + high) / 2, size: high - low };
  };
  const [across, down] = [span('x'), span('y')];
  const scale = Math.min((WIDTH - 2 * MARGIN) / across.size, (HEIGHT - 2 * MARGIN) / down.size);
  const [left, top] = [across.middle * scale - WIDTH / 2, down.middle * scale - HEIGHT / 2];
  return { ...world, zoom: Math.log2(scale), left, top };
}

/** The longest round distance that fits. */
function scaleOf(say: Say, perPixel: number): SheetMap['scale'] {
  const most = LONGEST_SCALE * perPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return { pixels: metres / perPixel, label: distance(say, metres) };
}

/** The marks and the scale, and the ground that they lie on. Nothing, when there is nothing to plot. */
export function plotReport(say: Say, subject: Subject): { map: SheetMap; view: View } | undefined {
  const places = placesOf(subject);
  const callers = places.filter(({ kind }) => kind !== 'tower');
  // A distant tower would only shrink the circles that matter.
  const focus = callers.length > 0 ? callers : places;
  const main = focus.find(({ kind }) => kind === 'current') ?? focus[0];
  if (!main) return undefined;
  const view = viewOf(focus);
  const all = places.map(({ number, kind, shape }): SheetMark => {
    const name = kind === 'tower' ? say('map.tower') : kind === 'current' && say('map.current');
    return {
      kind,
      ...pixelOf(shape, view),
      ...edgeOf(shape, view),
      label: line(kind !== 'tower' && String(number), name),
    };
  });
  const marks = all.filter(({ x, y }) => x > 0 && x < WIDTH && y > 0 && y < HEIGHT);
  const beyond = all.filter((mark) => !marks.includes(mark)).map(({ label }) => label);
  const caption = line(
    say('report.key'),
    beyond.length > 0 && say('report.offMap', { marks: beyond.join('; ') }),
    say('report.north'),
  );
  const scale = scaleOf(say, metresPerPixel(main.shape, view.zoom));
  return { view, map: { title: say('report.map'), width: WIDTH, height: HEIGHT, marks, scale, caption } };
}

function paperPalette(): Palette {
  const swatch = Object.assign(document.createElement('div'), { className: 'map-on-paper', hidden: true });
  const { inks } = readPalette(document.body.appendChild(swatch));
  swatch.remove();
  return { inks, rem: 13 };
}

/** An image and not a background, which printers leave out. */
async function streetsOf(
  say: Say,
  client: GisClient,
  view: View,
  map: SheetMap,
): Promise<string | undefined> {
  if (client.read().worker !== 'running') return undefined;
  const commission = {
    view,
    density: 2,
    palette: paperPalette(),
    language: new Intl.Locale(say.locale).language,
    visible: { left: 0, top: 0, right: WIDTH, bottom: HEIGHT },
    keepClear: map.marks.map(({ x, y }) => ({ left: x - 30, top: y - 22, right: x + 30, bottom: y + 8 })),
    rings: map.marks.filter(({ radius }) => radius > 0),
  };
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE));
  const painting = await Promise.race([client.ask((service) => service.paint(commission)), tooLate]);
  if (!painting || painting.bare) return undefined;
  const { width, height } = painting.image;
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(painting.image);
  return canvas.toDataURL();
}

export async function reportMap(
  say: Say,
  subject: Subject,
  client: GisClient,
): Promise<SheetMap | undefined> {
  const plotted = plotReport(say, subject);
  if (!plotted) return undefined;
  const { map, view } = plotted;
  const streets = await streetsOf(say, client, view, map);
  const ground = streets
    ? line(say('replay.todaysMap'), client.sources.attribution, plainText(client.read().attribution ?? ''))
    : say('report.noStreets');
  return { ...map, streets, caption: line(map.caption, ground) };
}
