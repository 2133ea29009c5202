/**
 * Gives a package its `ali-console` command, on a Node of its own.
 *
 * The app's program cannot serve. Its RunAsNode fuse is off, and as Electron it has no standard input on Windows,
 * writes a blank line ahead of its output there, and wants a display on Linux.
 */
import { chmodSync, constants, copyFileSync, globSync, mkdirSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { extractAll } from '@electron/asar';
import { type AfterPackContext, Arch } from 'electron-builder';

const NODE = join(
  import.meta.dirname,
  '../node_modules/node',
  process.platform === 'win32' ? 'bin/node.exe' : 'bin/node',
);

/** The Node at hand runs only on this kind of machine. A bare folder is for inspection, and installs nowhere. */
function refuseForeignInstaller({ electronPlatformName, arch, targets }: AfterPackContext): void {
  const [wanted, here] = [`${electronPlatformName} ${Arch[arch]}`, `${process.platform} ${process.arch}`];
  if (wanted === here || targets.every(({ name }) => name === 'dir')) return;
  throw new Error(`Build the ${wanted} package on ${wanted}: here it would get a Node for ${here}.`);
}

function copyProgram(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to, constants.COPYFILE_FICLONE);
  chmodSync(to, 0o755);
}

/** It comes with the download of Node, which a later `npm install` prunes. */
function copyNodeLicence(to: string): void {
  const [licence] = globSync('../node_modules/node-*/LICENSE', { cwd: dirname(NODE) });
  if (licence) copyFileSync(join(dirname(NODE), licence), join(to, 'LICENSE.node.txt'));
  else
    console.warn(
      "Node's licence is not in this package. Before you distribute one, run `npm ci` and build again.",
    );
}

export function afterPack(context: AfterPackContext): void {
  refuseForeignInstaller(context);
  const resources = context.packager.getResourcesDir(context.appOutDir);
  const command = join(resources, 'command');
  // A copy, since Node cannot read the archive, and files left unpacked would escape the app's integrity check.
  extractAll(join(resources, 'app.asar'), command);
  copyProgram(NODE, join(command, basename(NODE)));
  copyNodeLicence(command);
  const launcher = context.electronPlatformName === 'win32' ? 'windows/ali-console.cmd' : 'linux/ali-console';
  copyProgram(join(import.meta.dirname, launcher), join(resources, 'bin', basename(launcher)));
}
