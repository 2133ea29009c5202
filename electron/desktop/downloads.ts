/** The page saves an export as a download. Left alone, Electron would ask where, in a dialog that could cover a call. */
import { existsSync } from 'node:fs';
import { join, parse } from 'node:path';
import { app, type Session } from 'electron';

const EXPORT_NAME = /^[\w-]+\.(?:csv|geojson|kml|jsonl)$/;

function unusedPath(folder: string, fileName: string): string {
  const { name, ext } = parse(fileName);
  let path = join(folder, fileName);
  for (let copy = 2; existsSync(path); copy++) path = join(folder, `${name}-${copy}${ext}`);
  return path;
}

export function saveDownloads(session: Session): void {
  session.on('will-download', (event, item) => {
    if (!item.getURL().startsWith('blob:') || !EXPORT_NAME.test(item.getFilename())) event.preventDefault();
    else item.setSavePath(unusedPath(app.getPath('downloads'), item.getFilename()));
  });
}
