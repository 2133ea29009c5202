/**
 * `node scripts/bootstrap.mjs [SCRIPT ARGUMENTS]` installs what is missing, then runs SCRIPT on the project's
 * own Node. It is plain JavaScript with no dependencies, because it must run on Node 20 in a fresh clone.
 */
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, dirname } from 'node:path';
import { fromRoot, run } from './run.mjs';

const PROJECT_NODE = fromRoot(`node_modules/node/bin/${process.platform === 'win32' ? 'node.exe' : 'node'}`);

/**
 * @param {string} problem
 * @returns {never}
 */
function fail(problem) {
  console.error(problem);
  process.exit(1);
}

/**
 * @param {string} lockFile
 * @returns {Record<string, { version?: string, optional?: boolean }>}
 */
function packagesIn(lockFile) {
  return existsSync(fromRoot(lockFile)) ? JSON.parse(readFileSync(fromRoot(lockFile), 'utf8')).packages : {};
}

/** @returns {boolean} */
function isInstalled() {
  const installed = packagesIn('node_modules/.package-lock.json');
  return Object.entries(packagesIn('package-lock.json')).every(
    ([path, { version, optional }]) => path === '' || optional || installed[path]?.version === version,
  );
}

/**
 * @param {string} node
 * @param {string[]} command
 * @returns {void}
 */
function npm(node, command) {
  const cli = process.env.npm_execpath ?? fail('Run this through npm: `npm start` or `npm test`.');
  // Errors only: on Node 20, npm warns about every tool that is going to run on the project's Node.
  const quietly = ['--include=dev', '--no-audit', '--no-fund', '--loglevel=error'];
  // The options of an outer `npm install --global` or `npm pack --dry-run` arrive through the environment.
  const here = ['--prefix', fromRoot('.'), '--no-global', '--no-dry-run'];
  const { status } = spawnSync(node, [cli, ...command, ...quietly, ...here], {
    cwd: fromRoot('.'),
    stdio: 'inherit',
  });
  if (status !== 0) fail(`\`npm ${command[0]}\` failed. Mend what it reports above, then try again.`);
}

/** @returns {void} */
function install() {
  console.log('Installing dependencies.');
  npm(process.execPath, existsSync(fromRoot('node_modules')) ? ['install', '--no-save'] : ['ci']);
  if (!existsSync(PROJECT_NODE)) npm(process.execPath, ['rebuild', 'node']);
  if (!existsSync(PROJECT_NODE)) {
    fail(
      "npm did not run the install script of the `node` package. Turn npm's ignore-scripts off and try again.",
    );
  }
  // npm silently leaves out a tool's native part when that asks for a newer Node than the one npm runs on.
  const { status } = spawnSync(PROJECT_NODE, ['--eval', "import('vite')"], { cwd: fromRoot('.') });
  if (status !== 0) npm(PROJECT_NODE, ['install', '--no-save']);
}

if (!isInstalled() || !existsSync(PROJECT_NODE)) install();
process.env.PATH = dirname(PROJECT_NODE) + delimiter + process.env.PATH;
if (process.argv.length > 2) process.exitCode = await run(PROJECT_NODE, process.argv.slice(2));
