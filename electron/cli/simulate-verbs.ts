/** The `simulate` command group. The simulator's code is loaded only when one of these verbs runs. */
import { type Command, InvalidArgumentError } from 'commander';

export interface Target {
  readonly host: string;
  readonly port: number;
}

const HIGHEST_PORT = 65_535;

/** For a `--to <host:port...>` option. A workstation that is named twice is dialled once. */
export function parseTargets(text: string, earlier: readonly Target[] = []): readonly Target[] {
  const [, bracketed, plain, digits] = /^(?:\[([\da-f:.]+)\]|([\w.-]+)):(\d+)$/i.exec(text.trim()) ?? [];
  const host = (bracketed ?? plain)?.toLowerCase();
  const port = Number(digits);
  if (!host || port < 1 || port > HIGHEST_PORT) {
    throw new InvalidArgumentError(
      `Give a host and a port from 1 to ${HIGHEST_PORT}, such as 192.0.2.17:9110 or [::1]:9110.`,
    );
  }
  return earlier.some((each) => each.host === host && each.port === port)
    ? earlier
    : [...earlier, { host, port }];
}

export function defineSimulate(simulate: Command): void {
  simulate.description('play the 9-1-1 network, for training and for testing a workstation');
}
