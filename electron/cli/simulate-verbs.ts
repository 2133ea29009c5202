/** The `simulate` command group. The simulator's code is loaded only when one of these verbs runs. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LANGUAGES, type Language } from '../../shared/bridge/vocabulary.ts';
import { endWithOutput } from './output.ts';
import { parsePath } from './parse-path.ts';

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
    .option('--data-dir <dir>', 'where `simulate records` loaded your addresses', parsePath)
    .option('--scenario <file-or-name>', 'play this scenario, and stop when it ends')
    .addOption(
      new Option('--language <language>', "of a scenario's instructions").choices(LANGUAGES).default('en'),
    )
    .action(
      async ({
        scenario,
        language,
        ...options
      }: { to: readonly Target[]; position: string } & { scenario?: string; language: Language }) => {
        if (scenario !== undefined) {
          const { simulateScenario } = await import('./simulate-scenario.ts');
          await simulateScenario({ ...options, scenario, language });
          return;
        }
        const { simulateCalls } = await import('./simulate-calls.ts');
        process.exitCode = await simulateCalls(options);
      },
    );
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
    .action(async (words: string[], options: { npa: string; to?: readonly Target[] }) => {
      // A call is still placed when whatever read the output has gone.
      if (!options.to) endWithOutput();
      const { simulateCama } = await import('./simulate-cama.ts');
      process.exitCode = await simulateCama(words.join(' '), options);
    });
}

function defineRecords(command: Command): void {
  command
    .description(
      'load a Bell Customer Record Information file into the simulated ALI; exits 1 if it is rejected',
    )
    .argument('<file>', 'named for its company and sequence number, such as PT00001I', parsePath)
    .requiredOption('--data-dir <dir>', "where the simulated ALI's database is kept", parsePath)
    .requiredOption('--out <dir>', 'where to write the Error Return file', parsePath)
    .action(async (file: string, options: { dataDir: string; out: string }) => {
      const { simulateRecords } = await import('./simulate-records.ts');
      process.exitCode = await simulateRecords(file, options);
    });
}

function parseOneTarget(text: string, earlier: Target | undefined): Target | undefined {
  if (earlier) throw new InvalidArgumentError('Test one workstation at a time.');
  return parseTargets(text)[0];
}

function defineAcceptance(command: Command): void {
  command
    .description('test a workstation before it goes live, and write a report; exits 1 unless all passes')
    .requiredOption('--to <host:port>', 'the workstation to test', parseOneTarget)
    .requiredOption('--position <position>', "that workstation's position", parseAnsweringPosition)
    .option('--case <id...>', 'only these cases, such as 001 005 P03')
    .option('--report <file>', 'the HTML report; without it, a dated file in this folder')
    .action(async (options: { to: Target; position: string }) => {
      const { simulateAcceptance } = await import('./simulate-acceptance.ts');
      process.exitCode = await simulateAcceptance(options);
    });
}

export function defineSimulate(simulate: Command): void {
  simulate.description('play the 9-1-1 network, for training and for testing a workstation');
  defineCalls(simulate.command('calls', { isDefault: true }));
  defineRecords(simulate.command('records'));
  defineCama(simulate.command('cama'));
  defineAcceptance(simulate.command('acceptance'));
}
