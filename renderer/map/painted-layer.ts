/** Shows the worker's latest painting, pinned to the ground, and asks for another when the map has moved. */
import { DomUtil, type LatLng, type Map as LeafletMap, point } from 'leaflet';
import type { Painting } from './paint/paint.ts';
import type { View } from './paint/view.ts';

/** In pixels, painted beyond each edge so that a pan uncovers map and not blank ground. */
export const MARGIN = 192;
/** Over the tiles at 200, and under every mark, from 390. */
const Z_INDEX = '250';
/** Enlarged by more levels than this, a painting is a blur that could mislead. */
const MOST_STRETCH = 2.5;

export class PaintedLayer {
  readonly canvas: HTMLCanvasElement = document.createElement('canvas');
  readonly #map: LeafletMap;
  readonly #paint: (view: View) => Promise<Painting | undefined>;
  readonly #onShown: (painting: Painting) => void;
  #shown: { readonly view: View; readonly corner: LatLng } | undefined;
  #state: 'idle' | 'gathering' | 'painting' | 'outdated' | 'removed' = 'idle';

  constructor(
    map: LeafletMap,
    paint: (view: View) => Promise<Painting | undefined>,
    onShown: (painting: Painting) => void,
  ) {
    this.#map = map;
    this.#paint = paint;
    this.#onShown = onShown;
    const pane = map.getPane('painted') ?? map.createPane('painted');
    pane.style.zIndex = Z_INDEX;
    pane.append(this.canvas);
    map.on(this.#handlers);
  }

  remove(): void {
    this.#state = 'removed';
    this.#map.off(this.#handlers);
    this.canvas.remove();
  }

  /** One painting is made at a time, and only the latest wish is kept, so a fast hand builds no queue. */
  async repaint(): Promise<void> {
    if (this.#state === 'painting') this.#state = 'outdated';
    if (this.#state !== 'idle') return;
    // One fix asks several times over. Waiting until it has finished gives one painting, and one layout.
    this.#state = 'gathering';
    await Promise.resolve();
    if (this.#state !== 'gathering') return;
    this.#state = 'painting';
    const view = this.#wanted();
    this.#show(view, await this.#paint(view));
  }

  readonly #handlers = {
    'zoom viewreset': (): void => this.#pin(),
    move: (): void => void (this.#nearsEdge() && this.repaint()),
    moveend: (): void => void this.repaint(),
  };

  #wanted(): View {
    const { x: left, y: top } = this.#map
      .containerPointToLayerPoint([-MARGIN, -MARGIN])
      .add(this.#map.getPixelOrigin());
    const { x: width, y: height } = this.#map.getSize().add([2 * MARGIN, 2 * MARGIN]);
    return { zoom: this.#map.getZoom(), left, top, width, height };
  }

  #nearsEdge(): boolean {
    const [shown, wanted] = [this.#shown?.view, this.#wanted()];
    return !shown || Math.hypot(shown.left - wanted.left, shown.top - wanted.top) > MARGIN / 2;
  }

  #show(view: View, painting: Painting | undefined): void {
    if (this.#state === 'removed') return;
    if (painting) {
      this.canvas.width = painting.image.width;
      this.canvas.height = painting.image.height;
      this.canvas.getContext('bitmaprenderer')?.transferFromImageBitmap(painting.image);
      this.#shown = { view, corner: this.#map.unproject(point(view.left, view.top), view.zoom) };
      this.#pin();
      this.#onShown(painting);
    }
    const again = this.#state === 'outdated';
    this.#state = 'idle';
    if (again) void this.repaint();
  }

  #pin(): void {
    if (!this.#shown) return;
    const { view, corner } = this.#shown;
    const stretch = this.#map.getZoom() - view.zoom;
    const at = this.#map.latLngToLayerPoint(corner);
    this.canvas.hidden = stretch > MOST_STRETCH;
    this.canvas.style.width = `${view.width}px`;
    this.canvas.style.height = `${view.height}px`;
    DomUtil.setTransform(this.canvas, at, 2 ** stretch);
  }
}
