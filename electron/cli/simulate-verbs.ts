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

function parseAnsweringPosition(text: string): string {
  if (/^\d{1,4}$/.test(text.trim())) return text.trim();
  throw new InvalidArgumentError('Give a position of up to four digits, such as 17.');
}

function defineCalls(command: Command): void {
  command
    .description('dial workstations as a pair of ALIs, place a call, and take typed commands for more')
    .requiredOption('--to <host:port...>', 'the workstations to dial', parseTargets)
    .option('--position <position>', 'the position that answers', parseAnsweringPosition, '1')
    .action(async (options: { to: readonly Target[]; position: string }) => {
      const { simulateCalls } = await import('./simulate-calls.ts');
      process.exitCode = await simulateCalls(options);
    });
}

function parseAreaCode(text: string): string {
  if (/^[2-9]\d\d$/.test(text.trim())) return text.trim();
  throw new InvalidArgumentError(
    'An area code has three digits and does not start with 0 or 1, such as 902.',
  );
}

function defineCama(command: Command): void {
  command
    .description("read a PBX's CAMA spill, typed or recorded, and print or place its call")
    .argument(
      '<spill...>',
      'such as "KP 911 ST KP 0 5550142 ST", or a WAV file of up to 64 MiB and 10 minutes',
    )
    .requiredOption('--npa <code>', "the trunk's area code, which a spill lacks", parseAreaCode)
    .option('--to <host:port...>', 'the workstations to place the call at', parseTargets)
    .option(
      '--position <position>',
      'the position that answers; without it, all show the call',
      parseAnsweringPosition,
    )
    .option(
      '--data-dir <dir>',
      'where `simulate records` loaded your stations; without it, the training town',
    )
    .action(async (words: string[], options: { npa: string }) => {
      const { simulateCama } = await import('./simulate-cama.ts');
      process.exitCode = await simulateCama(words.join(' '), options);
    });
}

export function defineSimulate(simulate: Command): void {
  simulate.description('play the 9-1-1 network, for training and for testing a workstation');
  defineCalls(simulate.command('calls', { isDefault: true }));
  defineCama(simulate.command('cama'));
}
