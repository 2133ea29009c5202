/**
 * npm's `prepare` step builds the package for `npm pack` and for an install from git or a folder. npm also runs it
 * after installing a checkout's own dependencies, where it does nothing.
 */
import { BUILD, run } from './run.mjs';

// npm says where the package came from only when it is packing or installing this package. The name is kept from
// the npm that set-up runs, whose own `prepare` would otherwise start all this again.
const { npm_package_resolved: source, ...env } = process.env;

// npm 10 runs this step for `npm pack --ignore-scripts` too.
if (source !== undefined && env.npm_config_ignore_scripts !== 'true') {
  // Standard output is left to npm, since scripts read the tarball's name from it.
  process.exitCode = await run(process.execPath, ['scripts/bootstrap.mjs', ...BUILD], {
    env: { ...env, NODE_ENV: 'production' },
    stdio: ['ignore', process.stderr, process.stderr],
  });
}
