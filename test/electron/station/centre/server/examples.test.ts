/** After a change to the configuration, `npm test -- examples --update` writes the examples again. */
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { nodeConfig } from '../../../../../electron/station/centre/server/node-config.ts';
import { readPlan } from '../../../../../electron/station/centre/server/plan.ts';
import { configPath } from '../../../../../electron/station/centre/server/write-centre.ts';
import { findNatsServer } from '../../../../../scripts/find-nats-server.ts';
import { fromRoot } from '../../../../../scripts/run.mjs';
import { makeNodeCertificates } from '../../../../support/centre.ts';
import { scratchFolder } from '../../../../support/scratch-folder.ts';

/** In bcrypt's form, since a server takes anything else as the password itself. */
const hash = '$2b$04$'.concat('NO.PASSWORD.MATCHES.THIS'.padEnd(53, '.'));

test.each(['one-node', 'three-nodes'])(
  'the example %s is what its plan gives, and nats-server accepts it',
  async (name) => {
    const [example, scratch] = [fromRoot(`examples/centre/${name}`), scratchFolder()];
    const plan = await readPlan(join(example, 'plan.json'));
    const hashes = new Map([...plan.roles.keys()].map((member) => [member, hash]));
    makeNodeCertificates(scratch);
    for (const node of plan.nodes) {
      const text = nodeConfig(plan, node, { route: { password: 'placeholder', hash }, hashes });
      await expect(text).toMatchFileSnapshot(configPath(example, node.name));
      const file = join(scratch, 'nats-server.conf');
      writeFileSync(file, text.replaceAll('"/etc/nats-server/', `"${scratch.replaceAll('\\', '/')}/`));
      expect(spawnSync(findNatsServer(), ['-t', '-c', file], { encoding: 'utf8' })).toMatchObject({
        status: 0,
      });
    }
    // Running `centre init` here would leave real passwords.
    expect(readdirSync(example).filter((file) => file !== 'nodes')).toEqual(['plan.json']);
  },
);
