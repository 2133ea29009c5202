/** What only a running station knows: its ALIs, its alarms and how it stands with the centre. */
import type { AlarmFacts } from '../../station/health/facts.ts';
import type { Vitals } from '../../station/health/vitals.ts';
import { checkJoined } from './check-centre.ts';
import { type Finding, failed, passed, warned } from './finding.ts';
import type { Presence } from './presence.ts';

const ADVICE = {
  listens:
    'The ALIs dial this workstation. Check the firewall, the link\'s "allow", and that the provider has this address.',
  dials:
    'This workstation dials the ALI. Check the link\'s "host" and "port", and the firewall on the way out.',
  polls:
    'This workstation polls the ALI. Check the link\'s "url" and certificates, and the firewall on the way out.',
} as const;

function checkLink({ name, up, expected, reach = 'listens' }: Vitals['links'][number]): Finding {
  if (reach === 'on-demand')
    return passed('ali', `${name} connects only when a call needs it, so it was not tried.`);
  const summary =
    reach === 'listens'
      ? `${name} has ${up} of its ${expected} ALIs connected.`
      : `${name} is ${up > 0 ? '' : 'not '}answering.`;
  return up >= expected ? passed('ali', summary) : warned('ali', summary, ADVICE[reach]);
}

function checkAlarm({ kind, cause }: AlarmFacts): Finding {
  const because = cause ? `: ${cause}` : '';
  if (kind === 'journal-failing')
    return failed(
      'station',
      `The station cannot write its journal${because}.`,
      "Mend the data folder's disk or rights. Do not stop the station first: it holds the unwritten entries.",
    );
  return warned('station', `The alarm "${kind}" stands${because}.`, "The station's screen says what to do.");
}

export function checkStation(presence: Presence): Finding[] {
  switch (presence.state) {
    case 'stopped':
      return [
        warned(
          'ali',
          'No ALI is connected, because the station is not running.',
          'Start ALI Console, and run this again.',
        ),
      ];
    case 'silent':
      return [
        warned(
          'station',
          'A station holds the data folder, but is still starting or does not say how it is.',
          'Run this again in a moment. If nothing has changed, restart ALI Console.',
        ),
      ];
    case 'running': {
      const { release, links, alarms, centre } = presence.vitals;
      return [
        passed('station', `Release ${release} is running.`),
        ...alarms.map(checkAlarm),
        ...links.map(checkLink),
        ...(centre ? checkJoined(centre) : []),
      ];
    }
  }
}
