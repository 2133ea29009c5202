/** Makes a plan's stores on its servers, as their administrator. */
import { isDeepStrictEqual } from 'node:util';
import type { JetStreamManager } from '@nats-io/jetstream';
import type { AloneCause } from '../../../../shared/centre/status.ts';
import { causeOf, PlainError } from '../../plain-error.ts';
import type { PsapSettings } from '../../settings/psap-schema.ts';
import { dial } from '../dial.ts';
import { CALLS } from '../names.ts';
import { isMissingStream, provide, type Store, storesOf } from '../stores.ts';
import { ADMINISTRATOR, type Plan } from './plan.ts';

export type Provided = 'made' | 'updated' | 'kept';

const CURES: Readonly<Partial<Record<AloneCause, string>>> = {
  'bad-file':
    'If the credentials are lost, "ali-console centre init PLAN --rekey administrator" makes new ones.',
  certificate: "Check --ca, --cert and --key, and that each node runs on this plan's configuration.",
  refused: "Install this plan's configuration on each node, and reload nats-server.",
};

async function bringUpToDate(
  jsm: JetStreamManager,
  store: Store,
  replicas: number,
  anew: boolean,
): Promise<Provided> {
  if (anew)
    await jsm.streams.delete(store.stream).catch((error: unknown) => {
      if (!isMissingStream(error)) throw error;
    });
  if (await provide(jsm, store, replicas)) return 'made';
  const { config } = await jsm.streams.info(store.stream);
  const wanted = { ...config, ...store.config, num_replicas: replicas };
  if (isDeepStrictEqual(wanted, config)) return 'kept';
  await jsm.streams.update(store.stream, wanted);
  return 'updated';
}

/** It deletes only the catalogue, and only to `relist`: the journal of a machine that has left the plan is still a record. */
export async function provision(
  plan: Plan,
  psap: PsapSettings,
  relist = false,
): Promise<Map<string, Provided>> {
  const connection = await dial(psap, ADMINISTRATOR);
  if (connection.kind === 'alone') {
    const cure = CURES[connection.cause] ?? 'Check that nats-server runs there, and the firewall.';
    throw new PlainError(`Cannot join the servers. ${connection.detail?.replace(/[^.?]$/, '$&.')} ${cure}`);
  }
  const members = [...plan.roles.keys()].filter((member) => member !== ADMINISTRATOR);
  const outcomes = new Map<string, Provided>();
  try {
    for (const store of storesOf(members)) {
      const anew = relist && store.stream === CALLS;
      const outcome = await bringUpToDate(connection.jsm, store, plan.nodes.length, anew).catch(
        (error: unknown) => {
          throw new PlainError(
            `Cannot make ${store.stream}: ${causeOf(error)}. Check that every node is running on this plan's configuration, and run this again.`,
          );
        },
      );
      outcomes.set(store.stream, outcome);
    }
    return outcomes;
  } finally {
    await connection.nats.close();
  }
}
