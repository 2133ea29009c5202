import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fromRoot } from './run.mjs';

/** Reads what Electron's installer left. Importing the `electron` package would start a download. */
export function findElectron(): string | undefined {
  const pathFile = fromRoot('node_modules/electron/path.txt');
  if (!existsSync(pathFile)) return undefined;
  const binary = join(fromRoot('node_modules/electron/dist'), readFileSync(pathFile, 'utf8'));
  return existsSync(binary) ? binary : undefined;
}

export function hasDisplay(): boolean {
  const { platform, env } = process;
  return platform === 'win32' || platform === 'darwin' || Boolean(env.DISPLAY || env.WAYLAND_DISPLAY);
}
