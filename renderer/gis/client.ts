/** The screen's side of the map worker. Whatever becomes of the worker, nothing here throws or waits for ever. */
import { proxy, type Remote, wrap } from 'comlink';
import type { MapSources } from '../../shared/gis/sources.ts';
import { SECOND, type Undo } from '../../shared/time.ts';
import type { GisService, Progress } from './worker.ts';

/** A worker that is killed or stuck raises no event. This is far longer than the largest layer takes to index. */
const PATIENCE = 60 * SECOND;

export interface GisStatus extends Progress {
  /** `idle` has no file to read. */
  readonly worker: 'idle' | 'running' | 'stopped';
  /** Counts each reading of the files from the start. */
  readonly run: number;
}

export type Question<Answer> = (service: Remote<GisService>) => Promise<Answer>;

interface Running {
  readonly thread: Worker;
  readonly service: Remote<GisService>;
  /** Ends each question that is still open, with no answer. */
  readonly open: Set<() => void>;
}

const NOTHING_READ: Progress = { settled: 0, lateTiles: 0, problems: [], kinds: [] };

export class GisClient {
  readonly sources: MapSources;
  readonly #listeners = new Set<() => void>();
  #status: GisStatus;
  #running: Running | undefined;

  constructor(sources: MapSources) {
    this.sources = sources;
    const idle = sources.layers.length === 0 && sources.basemap?.kind !== 'pmtiles';
    this.#status = { ...NOTHING_READ, worker: idle ? 'idle' : 'running', run: 0 };
  }

  readonly read = (): GisStatus => this.#status;

  /** The first listener starts the worker. It outlives them all, since panels come and go with each call. */
  readonly subscribe = (listener: () => void): Undo => {
    this.#listeners.add(listener);
    if (this.#status.run === 0) this.restart();
    return (): void => void this.#listeners.delete(listener);
  };

  /** Reads every file again. */
  restart(): void {
    this.close();
    const worker = this.#status.worker === 'idle' ? 'idle' : 'running';
    this.#publish({ ...NOTHING_READ, worker, run: this.#status.run + 1 });
    if (worker === 'idle') return;
    try {
      this.#start();
    } catch (error) {
      this.#fail(error);
    }
  }

  /** Gives nothing when there is no worker, or when it stops first. */
  ask<Answer>(question: Question<Answer>): Promise<Answer | undefined> {
    const running = this.#running;
    if (!running) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const watchdog = setTimeout(() => this.#fail('The map worker does not answer'), PATIENCE);
      const end = (answer?: Answer): void => {
        clearTimeout(watchdog);
        running.open.delete(end);
        resolve(answer);
      };
      running.open.add(end);
      question(running.service).then(end, (error) => this.#running === running && this.#fail(error));
    });
  }

  close(): void {
    this.#running?.thread.terminate();
    for (const end of this.#running?.open ?? []) end();
    this.#running = undefined;
  }

  #start(): void {
    const thread = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const running: Running = { thread, service: wrap<GisService>(thread), open: new Set() };
    this.#running = running;
    const fail = (cause: unknown): void => {
      if (this.#running === running) this.#fail(cause);
    };
    thread.addEventListener('error', (event) => {
      event.preventDefault();
      fail(event.message);
    });
    const onProgress = (progress: Progress): void => {
      if (this.#running === running) this.#publish({ ...this.#status, ...progress });
    };
    running.service.load(this.sources, proxy(onProgress)).catch(fail);
  }

  #fail(cause: unknown): void {
    console.error('The map worker stopped:', cause);
    this.close();
    this.#publish({ ...this.#status, worker: 'stopped' });
  }

  #publish(status: GisStatus): void {
    this.#status = status;
    for (const listener of this.#listeners) listener();
  }
}
