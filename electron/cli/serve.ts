import type { Backend } from '../../shared/bridge/bridge.ts';
import { type Choices, openBackend } from '../launch/open-backend.ts';
import { startWebHost } from '../web/web-host.ts';
import { printProblem } from './output.ts';
import { quitSignal } from './quit-signal.ts';
import { keepHeapSmall } from './small-heap.ts';
import { watchProblems } from './watch-problems.ts';

export interface ServeOptions extends Choices {
  readonly httpPort: number;
  readonly checkout?: boolean;
}

function isTraining(backend: Backend): boolean {
  let training = false;
  const unsubscribe = backend.subscribe((event) => {
    training = event.type === 'snapshot' && event.view.mode === 'training';
  });
  unsubscribe();
  return training;
}

export async function serve({ httpPort, checkout, ...choices }: ServeOptions): Promise<number> {
  keepHeapSmall();
  const quit = quitSignal();
  const backend = await openBackend({ ...choices, startedAs: checkout ? 'checkout' : 'service' });
  const stopWatching = watchProblems(backend, printProblem);
  try {
    const host = await startWebHost({ backend, port: httpPort });
    console.log(`ALI Console${isTraining(backend) ? ', in training mode,' : ''} is at ${host.url}`);
    await quit;
    await host.close();
  } finally {
    await backend.close();
    stopWatching();
  }
  return 0;
}
