/** The page saves an export as a download. Left alone, Electron would ask where, in a dialog that could cover a call. */
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { app, type DownloadItem, type Session } from 'electron';

const EXPORT_NAME = /^[\w-]+\.(?:csv|geojson|kml|jsonl)$/;

function unusedPath(folder: string, fileName: string): string {
  const { name, ext } = parse(fileName);
  let path = join(folder, fileName);
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${name}-${copy}${ext}`);
  return path;
}

function wasWritten(item: DownloadItem): Promise<boolean> {
  return new Promise((resolve) => {
    // A write that fails may be left waiting to be resumed, and nobody here would resume it.
    item.on('updated', (_event, state) => state === 'interrupted' && item.cancel());
    item.once('done', (_event, state) => resolve(state === 'completed'));
  });
}

/** Settles when the download of that name ends, with whether it was written. It may be asked before that begins. */
export type Downloaded = (name: unknown) => Promise<boolean>;

export function saveDownloads(session: Session): Downloaded {
  const outcomes = new Map<unknown, PromiseWithResolvers<boolean>>();
  function outcomeOf(name: unknown): PromiseWithResolvers<boolean> {
    const outcome = outcomes.get(name) ?? Promise.withResolvers<boolean>();
    outcomes.set(name, outcome);
    return outcome;
  }

  session.on('will-download', (event, item) => {
    const name = item.getFilename();
    if (!item.getURL().startsWith('blob:') || !EXPORT_NAME.test(name)) return event.preventDefault();
    item.setSavePath(unusedPath(app.getPath('downloads'), name));
    outcomeOf(name).resolve(wasWritten(item));
  });
  return async (name) =>
    typeof name === 'string' &&
    EXPORT_NAME.test(name) &&
    outcomeOf(name).promise.finally(() => outcomes.delete(name));
}
