/**
 * npm's `prepare` step builds the package for `npm pack` and for an install from git or a folder. npm also runs it
 * after installing a checkout's own dependencies, where it does nothing.
 */
import { existsSync } from 'node:fs';
import { BUILD, fromRoot, run } from './run.mjs';

// npm says where the package came from only when it is packing or installing this package. The name is kept from
// the npm that set-up runs, whose own `prepare` would otherwise start all this again.
const { npm_package_resolved: source, ...env } = process.env;

// npm 10 runs this step for `npm pack --ignore-scripts` too.
const declined = env.npm_config_ignore_scripts === 'true';
// `npx ali-console` in a checkout installs it as a link, and must not rebuild it under a running station.
const onlyRunning = env.npm_command === 'exec' && existsSync(fromRoot('dist/node/cli.js'));

if (source !== undefined && !declined && !onlyRunning) {
  // Standard output is left to npm, so that `npm pack --json` stays JSON.
  process.exitCode = await run(process.execPath, ['scripts/bootstrap.mjs', ...BUILD], {
    env: { ...env, NODE_ENV: 'production' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
