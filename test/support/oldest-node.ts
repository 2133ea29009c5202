import { spawnSync } from 'node:child_process';
import { delimiter, join } from 'node:path';

function isNode20(node) {
  return spawnSync(node, ['--version'], { encoding: 'utf8' }).stdout?.startsWith('v20.');
}

/** A Node 20 on this machine's PATH, if there is one. The tests themselves run on the project's own, newer Node. */
export const NODE_20 = process.env.PATH.split(delimiter)
  .map((folder) => join(folder, 'node'))
  .find(isNode20);
