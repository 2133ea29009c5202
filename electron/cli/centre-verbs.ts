/** The `centre` command group. The NATS client is loaded only when one of these verbs runs. */
import type { Command } from 'commander';
import type { ProvisionOptions } from './centre.ts';
import { parsePath } from './parse-path.ts';

const PLAN = 'the JSON file that lists the nodes and the machines';

export function defineCentre(centre: Command): void {
  centre.description('set up the servers that join the workstations');

  centre
    .command('init')
    .description("write each node's configuration and each new machine's credentials, beside the plan")
    .argument('<plan>', PLAN, parsePath)
    .option('--rekey <machine...>', 'give these machines new passwords')
    .action(async (plan: string, { rekey }: { rekey?: string[] }) => {
      const { initCentre } = await import('./centre.ts');
      console.log(await initCentre(plan, rekey));
    });

  centre
    .command('provision')
    .description("make the stores that the plan's machines need, as the servers' administrator")
    .argument('<plan>', PLAN, parsePath)
    .option('--ca <file>', "the authority of the nodes' certificates, unless it is a public one", parsePath)
    .option('--cert <file>', 'a client certificate, where the nodes ask for one', parsePath)
    .option('--key <file>', 'its private key, unless --cert holds it', parsePath)
    .option('--relist', 'empty the catalogue, so that each workstation lists its calls again')
    .action(async (plan: string, options: ProvisionOptions) => {
      const { provisionCentre } = await import('./centre.ts');
      console.log(await provisionCentre(plan, options));
    });
}
