/** `npm run build`: the screen, the Node programs and the preload, each a Vite environment. */
import { fileURLToPath } from 'node:url';
import react from '@vitejs/plugin-react';
import { defineConfig, type EnvironmentOptions, type ViteBuilder } from 'vite';
import { notePackages } from './scripts/licences/bundled-packages.ts';
import { writeNotices } from './scripts/licences/notices.ts';

function fromRoot(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url));
}

/** Dependencies are bundled: it starts faster, and the packaged app needs no node_modules. */
const BUNDLED: EnvironmentOptions = {
  consumer: 'server',
  resolve: { noExternal: true, external: ['electron', 'bufferutil', 'utf-8-validate'] },
};

const packageFolders = new Set<string>();

export default defineConfig({
  root: fromRoot('renderer'),
  base: './',
  publicDir: false,
  plugins: [react(), notePackages(packageFolders)],
  builder: {
    // One reading of this file, so that every environment notes its packages in the same set.
    sharedConfigBuild: true,
    async buildApp(builder: ViteBuilder): Promise<void> {
      for (const environment of Object.values(builder.environments)) await builder.build(environment);
      writeNotices(packageFolders);
    },
  },
  // As a module, so that the map worker can load the basemap's code only where there is one.
  worker: { format: 'es', plugins: () => [notePackages(packageFolders)] },
  build: {
    // Tests write over the last build, so that one run never takes files away from another.
    emptyOutDir: process.env.VITEST === undefined,
    reportCompressedSize: false,
  },
  environments: {
    client: {
      build: {
        outDir: fromRoot('dist/renderer'),
        // The content security policy allows no font or script from a data: address.
        assetsInlineLimit: 0,
        // In kB. The screen loads from this machine's disk, so Vite's limit for the web does not fit.
        chunkSizeWarningLimit: 1500,
      },
    },
    node: {
      ...BUNDLED,
      build: {
        outDir: fromRoot('dist/node'),
        target: 'node20',
        rolldownOptions: {
          input: { cli: fromRoot('electron/cli/main.ts'), desktop: fromRoot('electron/desktop/main.ts') },
          // Flat, so that `../../schemas/` means the same from here as from electron/station/.
          output: { entryFileNames: '[name].js', chunkFileNames: '[name]-[hash].js' },
        },
      },
    },
    preload: {
      ...BUNDLED,
      build: {
        outDir: fromRoot('dist/preload'),
        rolldownOptions: {
          input: fromRoot('electron/desktop/preload.ts'),
          // A sandboxed preload must be one CommonJS file.
          output: { format: 'cjs', entryFileNames: 'preload.cjs' },
        },
      },
    },
  },
});
