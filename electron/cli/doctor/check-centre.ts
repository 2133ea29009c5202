/** A workstation never needs the centre, so nothing here is a failure. */
import { type AloneCause, type CentreStatus, isFarBehind } from '../../../shared/centre/status.ts';
import type { CentreVitals } from '../../station/health/centre-vitals.ts';
import type { Settings } from '../../station/settings/schema.ts';
import { type Finding, passed, warned } from './finding.ts';

const AGAIN = 'Run this again in a moment.';

const CAUSES: Readonly<Record<AloneCause, readonly [why: string, cure: string]>> = {
  'no-setting': ['it has no "psap" setting', 'Add one, and restart ALI Console.'],
  connecting: ['it is still connecting', AGAIN],
  unreachable: [
    'no connection can be made',
    'Check that nats-server runs there, the address and the firewall.',
  ],
  'bad-file': [
    'a credentials or certificate file cannot be used',
    'Mend the file. The station needs no restart.',
  ],
  certificate: [
    'TLS failed',
    'Check "ca", "cert" and "key", and the names and dates of the server\'s certificate.',
  ],
  refused: [
    'the credentials were refused',
    "Use the file that was made for this machine with the servers' configuration.",
  ],
  'not-provisioned': [
    "this workstation's stores are missing or forbidden",
    'Run "ali-console centre provision". On servers with no users, the station makes them when it starts.',
  ],
  slow: ['the stores do not answer', 'Check that JetStream is on, and that two nodes of three are running.'],
};

function judge(server: string, status: CentreStatus): Finding {
  if (status.kind === 'joined')
    return passed('centre', `${server} admits ${status.member}, and has its stores.`);
  const [why, cure] = CAUSES[status.cause];
  return warned('centre', `${server} cannot be used: ${why}.`, cure, status.detail);
}

/** Each server by itself, since a station would not notice one node of three that is down. */
export async function checkCentre(settings: Settings): Promise<Finding[]> {
  const { psap } = settings;
  if (!psap) return [];
  const { inspectServer } = await import('../../station/centre/inspect.ts');
  const { unnamedMember } = await import('../../station/centre/centre.ts');
  return Promise.all(
    psap.servers.map(async (server) =>
      judge(server, await inspectServer(psap, server, unnamedMember(settings))),
    ),
  );
}

/** What only the running station knows. */
export function checkJoined({ state, failing, refusedMessages, unsentEntries }: CentreVitals): Finding[] {
  const findings = failing.map((part) =>
    warned(
      'centre',
      `The station's work with the centre is failing: ${part}.`,
      "Check the servers' logs and disks. The station keeps trying.",
    ),
  );
  if (refusedMessages > 0)
    findings.push(
      warned(
        'centre',
        `Messages from the centre that were refused: ${refusedMessages}.`,
        'Look in the room view for a workstation of another version.',
      ),
    );
  if (isFarBehind(unsentEntries))
    findings.push(
      warned(
        'centre',
        `The centre lacks ${unsentEntries} journal entries.`,
        'They go by themselves while the station is joined.',
      ),
    );
  if (state === 'joined') return [passed('centre', 'The station has joined the centre.'), ...findings];
  const [why, cure] = CAUSES[state];
  return [warned('centre', `The station is working alone: ${why}.`, cure), ...findings];
}
