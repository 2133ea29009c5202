/** Each ink is a `--map-` token in map.css. A worker has no style sheets, so the page reads them for it. */
const INKS = [
  'ground',
  'green',
  'water',
  'building',
  'stream',
  'rail',
  'zone',
  'boundary',
  'highway',
  'highway-casing',
  'arterial',
  'arterial-casing',
  'local',
  'local-casing',
  'service',
  'service-casing',
  'trail',
  'road-name',
  'place',
  'landmark',
  'number',
  'raster-filter',
] as const;

export type Ink = (typeof INKS)[number];

export interface Palette {
  readonly inks: Readonly<Record<Ink, string>>;
  /** The root font size in pixels, which follows the person's text size. */
  readonly rem: number;
}

export function readPalette(element: Element): Palette {
  const style = getComputedStyle(element);
  const inks = Object.fromEntries(INKS.map((ink) => [ink, style.getPropertyValue(`--map-${ink}`)]));
  const rem = Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  return { inks: inks as Palette['inks'], rem };
}
