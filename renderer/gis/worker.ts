/** Reads, indexes, questions and paints the map data, off the thread that shows the call. */
import { expose, transfer } from 'comlink';
import type { Address } from '../../shared/ali/record.ts';
import type { Shape } from '../../shared/geo/shape.ts';
import type { Placement, Surroundings } from '../../shared/gis/findings.ts';
import { type Bounds, LAYER_KINDS, type LayerKind, type MapProblem } from '../../shared/gis/layers.ts';
import { type BasemapSource, type MapSources, NO_MAP } from '../../shared/gis/sources.ts';
import { type Commission, type Painting, paint } from '../map/paint/paint.ts';
import { blankSheet, sheetOfScene } from '../map/paint/sheet.ts';
import { loadTypeface } from '../map/paint/typeface.ts';
import { boundsOf } from '../map/paint/view.ts';
import type { Archive } from './archive.ts';
import { fetchLayer } from './fetch-layer.ts';
import { Holdings } from './holdings.ts';
import { problemOf } from './map-file.ts';
import { Underlay } from './underlay.ts';

export interface Progress {
  /** How many files have been read or refused. Every answer may change when this does. */
  readonly settled: number;
  /** How many times the basemap's tiles came after the painting that wanted them. */
  readonly lateTiles: number;
  readonly problems: readonly MapProblem[];
  /** The kinds of layer that are drawn. */
  readonly kinds: readonly LayerKind[];
  readonly home?: Bounds;
  readonly attribution?: string;
}

const typeface = loadTypeface();
let holdings = new Holdings(NO_MAP);
let basemap: { readonly name: string; readonly archive: Archive } | undefined;
let progress: Progress = { settled: 0, lateTiles: 0, problems: [], kinds: [] };
let announce: ((progress: Progress) => void) | undefined;

function advance(change: Partial<Progress>, problems: readonly MapProblem[]): void {
  progress = { ...progress, ...change, problems: [...progress.problems, ...problems], home: holdings.home };
  announce?.(progress);
}

async function loadLayers({ layers }: MapSources): Promise<void> {
  // Addresses are by far the largest, so everything else is of use before they are read.
  const order: LayerKind[] = ['boundary', ...LAYER_KINDS.filter((kind) => kind !== 'addresses'), 'addresses'];
  for (const source of layers.toSorted((a, b) => order.indexOf(a.kind) - order.indexOf(b.kind))) {
    const { layer, problems } = await fetchLayer(source);
    holdings.settleLayer(source, layer);
    const kinds = layer ? [...progress.kinds, source.kind] : progress.kinds;
    advance({ settled: progress.settled + 1, kinds }, problems);
  }
}

async function loadArchive({ name, url }: BasemapSource): Promise<void> {
  const problems: MapProblem[] = [];
  try {
    const { openArchive } = await import('./archive.ts');
    basemap = { name, archive: await openArchive(url) };
  } catch (error) {
    problems.push(problemOf(name, error));
  }
  holdings.settleArchive(basemap?.archive.bounds);
  advance({ settled: progress.settled + 1, attribution: basemap?.archive.attribution }, problems);
}

function reportTile(error: unknown): void {
  const name = basemap?.name;
  if (name && !progress.problems.some(({ source }) => source === name)) advance({}, [problemOf(name, error)]);
}

const underlay = new Underlay(() => advance({ lateTiles: progress.lateTiles + 1 }, []));

const service = {
  async load(sources: MapSources, onProgress: (progress: Progress) => void): Promise<void> {
    holdings = new Holdings(sources);
    announce = onProgress;
    await Promise.all([
      loadLayers(sources),
      sources.basemap?.kind === 'pmtiles' && loadArchive(sources.basemap),
    ]);
  },

  surroundings: (shape: Shape): Surroundings => holdings.surroundings(shape),

  place: (address: Address): Placement | undefined => holdings.place(address),

  async paint(commission: Commission): Promise<Painting> {
    const { view, language } = commission;
    await typeface;
    const archive = basemap?.archive;
    const under = archive
      ? await underlay.sheet(JSON.stringify([view, language]), () =>
          archive.sheet(view, language, reportTile),
        )
      : blankSheet();
    const own = sheetOfScene(holdings.drawn.scene(boundsOf(view), view.zoom), view);
    const painting = paint(commission, own, under);
    return transfer(painting, [painting.image]);
  },
};

export type GisService = typeof service;

expose(service);
