/** What is wrong with the station, in words for whoever reads its standard error. */
import type { Backend } from '../../shared/bridge/bridge.ts';
import type { FeedEvent } from '../../shared/bridge/feed.ts';
import type { Alarm } from '../../shared/journal/entry.ts';
import type { Undo } from '../../shared/time.ts';

function describeAlarm(alarm: Alarm): string {
  switch (alarm.kind) {
    case 'cannot-listen':
      return `Link ${alarm.link} cannot listen on ${alarm.address}: ${alarm.cause}. Free that port, or correct the link's host and port in the settings. The station keeps trying.`;
    case 'certificate-unusable':
      return `Link ${alarm.link} cannot use ${alarm.file}: ${alarm.cause}. Mend that file. The station keeps trying.`;
    case 'link-failing':
      return `Link ${alarm.link} is down (${alarm.cause}: ${alarm.detail}). Check the ALI, the network and the link's settings. The station keeps trying.`;
    case 'journal-failing':
      return `The journal cannot be written: ${alarm.cause}. Check the data folder's disk and rights. Calls are still shown, and are written when it recovers.`;
    case 'retention-failing':
      return `Days past the retention could not be pruned: ${alarm.cause}. The station tries again each hour.`;
    case 'settings-unusable':
      return `${alarm.detail} The station is running on its last good settings, of ${alarm.savedAt}. Mend the file, and restart.`;
    case 'disk-low':
      return `Less than ${alarm.megabytes} MB is free on the data folder's disk. Make room before the journal fills it.`;
    case 'journal-damaged':
      return `The journal is damaged: ${alarm.detail} Keep a copy of the data folder, and have its disk checked.`;
    case 'sent-invalid':
      return `A message sent on link ${alarm.link} does not fit the schemas: ${alarm.detail}. Check that the schemas in use are the right set.`;
  }
}

/** Nothing, when the event does not touch on them. */
function problemsAfter(event: FeedEvent): readonly string[] | undefined {
  switch (event.type) {
    case 'snapshot':
      return event.view.alarms.map(describeAlarm);
    case 'patch':
      return event.patch.rest.alarms?.map(describeAlarm);
    case 'set-up':
      return [event.problem ?? `There are no settings at ${event.settingsFile}. Put the site's file there.`];
    case 'pulse':
      return undefined;
  }
}

/** Reports each problem when it is raised, and not again until it has cleared and come back. */
export function watchProblems(backend: Backend, report: (problem: string) => void): Undo {
  let standing: readonly string[] = [];
  return backend.subscribe((event) => {
    const problems = problemsAfter(event) ?? standing;
    for (const problem of problems) if (!standing.includes(problem)) report(problem);
    standing = problems;
  });
}
