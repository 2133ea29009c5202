import { useView } from '../bridge/hooks.ts';
import { useSay } from '../text/catalogue.ts';

/** Who is signed in, for a reader. Training has no names, so its one word is translated. */
export function useSupervisorName(): string {
  const say = useSay();
  const supervisor = useView((view) => view.supervisor);
  const method = useView((view) => view.signInMethod);
  return method === 'trainee' ? say('access.traineeName') : (supervisor ?? '');
}
