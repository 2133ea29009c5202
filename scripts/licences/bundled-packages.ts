/** Finds the packages that really reach dist/, from what the bundler wrote and not from package.json. */
import { readdirSync, readFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import type { Plugin, Rolldown } from 'vite';
import { fromRoot } from '../run.mjs';

export interface BundledPackage {
  readonly name: string;
  readonly version: string;
  readonly licence: string;
  /** The package's own licence and notice files. Some packages publish none. */
  readonly texts: readonly string[];
}

/** Greedy, so that a nested package is not taken for its parent. */
const PACKAGE_FOLDER = /^.*\/node_modules\/(?:@[^/]+\/)?[^/]+/;
/** The build tools add a little code of their own, under names that are not paths. */
const TOOL_CODE = /^\0(vite|rolldown)\//;
/** These publish a file with another package already built into it, which the bundler cannot see. */
const BUILT_IN: Readonly<Record<string, string>> = { pmtiles: 'fflate', rbush: 'quickselect' };
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;

function folderOf(source: string): string | undefined {
  const tool = TOOL_CODE.exec(source)?.[1];
  const path = tool === undefined ? source.replace('\0', '') : fromRoot(`node_modules/${tool}`);
  return PACKAGE_FOLDER.exec(path.replaceAll('\\', '/'))?.[0];
}

/** Fonts and images are assets, which name their files relative to Vite's root. */
function sourcesOf(output: Rolldown.OutputChunk | Rolldown.OutputAsset, root: string): readonly string[] {
  return output.type === 'chunk'
    ? output.moduleIds
    : output.originalFileNames.map((file) => resolve(root, file));
}

/** Adds to `folders` the folder of each package that a bundle draws on. */
export function notePackages(folders: Set<string>): Plugin {
  return {
    name: 'note-packages',
    generateBundle(_options, bundle): void {
      const sources = Object.values(bundle).flatMap((output) =>
        sourcesOf(output, this.environment.config.root),
      );
      for (const folder of sources.map(folderOf)) if (folder !== undefined) folders.add(folder);
    },
  };
}

function readPackage(folder: string): BundledPackage {
  const { name, version, license } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  if (typeof license !== 'string') throw new Error(`${name} states no licence, so it cannot be bundled.`);
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && LICENCE_FILE.test(entry.name))
    .map((entry) => readFileSync(join(folder, entry.name), 'utf8').trim());
  return { name, version, licence: license, texts };
}

export function readPackages(folders: Iterable<string>): BundledPackage[] {
  const all = [...folders].flatMap((folder) => {
    const inner = BUILT_IN[basename(folder)];
    return inner === undefined ? [folder] : [folder, fromRoot(`node_modules/${inner}`)];
  });
  return [...new Set(all.map((folder) => resolve(folder)))]
    .map(readPackage)
    .sort((a, b) => a.name.localeCompare(b.name, 'en'));
}
