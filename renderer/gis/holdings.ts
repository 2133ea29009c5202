/**
 * The map data read so far, and what may be said from it.
 *
 * Whatever has been read is drawn. Words come only from a kind of layer that is whole: with one of two road files, the
 * "nearest" road could be the wrong one.
 */
import type { Address } from '../../shared/ali/record.ts';
import type { LatLon, Shape } from '../../shared/geo/shape.ts';
import { Atlas, type Layer } from '../../shared/gis/atlas/atlas.ts';
import type { Placement, Surroundings } from '../../shared/gis/findings.ts';
import type { Bounds, LayerKind } from '../../shared/gis/layers.ts';
import type { LayerSource, MapSources } from '../../shared/gis/sources.ts';

/** The kinds that hold civic numbers, and that make a place "on the map". */
const STREET_KINDS: readonly LayerKind[] = ['roads', 'addresses'];

function contains([west, south, east, north]: Bounds, { latitude, longitude }: LatLon): boolean {
  return longitude >= west && longitude <= east && latitude >= south && latitude <= north;
}

export class Holdings {
  readonly #awaited: Set<LayerSource>;
  readonly #failed = new Set<LayerKind>();
  readonly #read: { readonly kind: LayerKind; readonly layer: Layer }[] = [];
  #archive: Bounds | 'awaited' | undefined;
  #whole = new Atlas([]);
  #drawn = new Atlas([]);

  constructor({ layers, basemap }: MapSources) {
    this.#awaited = new Set(layers);
    this.#archive = basemap?.kind === 'pmtiles' ? 'awaited' : undefined;
  }

  /** Without a `layer`, the file could not be used. */
  settleLayer(source: LayerSource, layer?: Layer): void {
    this.#awaited.delete(source);
    if (layer) this.#read.push({ kind: source.kind, layer });
    else this.#failed.add(source.kind);
    this.#drawn = this.#atlasOf(() => true);
    this.#whole = this.#atlasOf((kind) => !this.#awaits(kind) && !this.#failed.has(kind));
  }

  /** Without `bounds`, the archive could not be used. */
  settleArchive(bounds?: Bounds): void {
    this.#archive = bounds;
  }

  get drawn(): Atlas {
    return this.#drawn;
  }

  /** The centre's area: its boundary, failing that its layers, failing that its basemap. */
  get home(): Bounds | undefined {
    const archive = this.#archive === 'awaited' ? undefined : this.#archive;
    return this.#atlasOf((kind) => kind === 'boundary').bounds ?? this.#drawn.bounds ?? archive;
  }

  surroundings(shape: Shape): Surroundings {
    return { ...this.#whole.surroundings(shape), mapData: this.#coverage(shape.centre) };
  }

  /** Nothing, while a file that could hold the address or a namesake is still to come. */
  place(address: Address): Placement | undefined {
    if (this.#awaitsStreets()) return undefined;
    const placement = this.#whole.place(address);
    const incomplete = STREET_KINDS.some((kind) => this.#failed.has(kind));
    return placement.kind === 'no-match' && incomplete ? { kind: 'no-data' } : placement;
  }

  #coverage(centre: LatLon): Surroundings['mapData'] {
    const archive = this.#archive;
    if (archive === 'awaited' || this.#awaitsStreets()) return undefined;
    if (archive && contains(archive, centre)) return 'inside';
    return this.#drawn.surroundings({ kind: 'point', centre }).mapData ?? (archive && 'outside');
  }

  #awaits(kind: LayerKind): boolean {
    return [...this.#awaited].some((source) => source.kind === kind);
  }

  #awaitsStreets(): boolean {
    return STREET_KINDS.some((kind) => this.#awaits(kind));
  }

  #atlasOf(wanted: (kind: LayerKind) => boolean): Atlas {
    return new Atlas(this.#read.filter(({ kind }) => wanted(kind)).map(({ layer }) => layer));
  }
}
