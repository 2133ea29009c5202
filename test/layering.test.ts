import { globSync, readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { parseSync } from 'vite';
import { describe, expect, it } from 'vitest';
import { ROOT } from './support/build.ts';

/** What each folder may import besides itself and shared/. `node:` stands for all of Node's modules. */
const LAYERS = {
  'shared/': [],
  'electron/station/': ['node:'],
  'electron/simulator/': ['node:', 'electron/station/'],
  'electron/launch/': ['node:', 'electron/station/', 'electron/simulator/training.ts', 'package.json'],
  'electron/web/': ['node:', 'electron/station/'],
  'electron/cli/': ['node:', 'electron/station/', 'electron/launch/', 'electron/web/', 'electron/simulator/'],
  'electron/desktop/': ['node:', 'electron/station/', 'electron/launch/', 'electron/web/static-files.ts'],
  'renderer/': [],
};

/** Packages that stay in one place. react-leaflet's licence is the reason for the map's fence. */
const HOMES = {
  electron: 'electron/desktop/',
  'electron-store': 'electron/desktop/',
  '@nats-io': 'electron/station/centre/',
  ws: 'electron/web/',
  commander: 'electron/cli/',
  react: 'renderer/',
  'react-dom': 'renderer/',
  dexie: 'renderer/',
  leaflet: 'renderer/map/',
  'react-leaflet': 'renderer/map/',
};

function importsOf(file, text) {
  const { module } = parseSync(file, text);
  const fixed = [...module.staticImports, ...module.staticExports.flatMap(({ entries }) => entries)]
    .filter(({ moduleRequest }) => moduleRequest)
    .map(({ moduleRequest }) => ({ name: moduleRequest.value, lazy: false }));
  const lazy = module.dynamicImports.map(({ moduleRequest: { start, end } }) => ({
    name: text.slice(start + 1, end - 1),
    lazy: true,
  }));
  return [...fixed, ...lazy].map(({ name, lazy }) => {
    const own = name.startsWith('.');
    return { file, lazy, own, target: own ? posix.join(posix.dirname(file), name) : name };
  });
}

function isAllowed({ file, target, own }) {
  const layer = Object.keys(LAYERS).find((folder) => file.startsWith(folder));
  if (layer === undefined) return false;
  if (own || target.startsWith('node:')) {
    return [layer, 'shared/', 'assets/', ...LAYERS[layer]].some((prefix) => target.startsWith(prefix));
  }
  return file.startsWith(HOMES[target.split('/')[0]] ?? '');
}

const imports = globSync('{shared,electron,renderer}/**/*.{ts,tsx}', { cwd: ROOT })
  .map((file) => file.replaceAll('\\', '/'))
  .flatMap((file) => importsOf(file, readFileSync(ROOT + file, 'utf8')));

describe('the layers', () => {
  it('import only what their folder may', () => {
    expect(imports.filter((each) => !isAllowed(each))).toEqual([]);
  });

  it('load the simulator only for training and for the simulate verbs, and only on demand', () => {
    const simulator = 'electron/simulator/';
    const isVerb = (file) => /^electron\/cli\/simulate(?!-verbs)/.test(file);
    const isSimulator = (file) => file.startsWith(simulator) || isVerb(file);
    const entries = imports.filter(({ file, target }) => isSimulator(target) && !isSimulator(file));
    expect(entries.filter(({ file }) => file !== 'electron/cli/simulate-verbs.ts')).toMatchObject([
      { file: 'electron/launch/open-backend.ts', lazy: true },
    ]);
    expect(entries.filter(({ lazy }) => !lazy)).toEqual([]);
  });

  it('know fast-xml-parser in one file', () => {
    expect(imports.filter(({ target }) => target === 'fast-xml-parser')).toHaveLength(1);
  });

  it.each([
    ['shared/calls/a.ts', "import 'node:fs';"],
    ['renderer/call/a.tsx', "import type { A } from '../../electron/station/a.ts';"],
    ['renderer/call/a.tsx', "export * from 'react-leaflet';"],
    ['electron/station/a.ts', "const a = 'é'; await import('electron');"],
    ['electron/new/a.ts', "import 'zod';"],
  ])('would refuse, in %s, %s', (file, text) => {
    expect(importsOf(file, text).map(isAllowed)).toEqual([false]);
  });
});
