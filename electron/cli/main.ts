#!/usr/bin/env node
/** The `ali-console` command. A verb's code is loaded only when it runs. */
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { BELL_PORT, LANGUAGES } from '../../shared/bridge/vocabulary.ts';
import { defaultPlaces } from '../launch/places.ts';
import { RELEASE } from '../launch/release.ts';
import { PlainError } from '../station/plain-error.ts';
import type { CopyOptions } from './centre-copies.ts';
import { defineCentre } from './centre-verbs.ts';
import type { DoctorOptions } from './doctor/doctor.ts';
import { defineExport } from './export-command.ts';
import type { InitOptions } from './init.ts';
import { supportOlderNode } from './older-node.ts';
import { cameWithInstaller, openDesktop, SERVE_INSTEAD } from './open-desktop.ts';
import { endWithOutput, outliveOutput, printProblem } from './output.ts';
import { parsePath } from './parse-path.ts';
import type { ServeOptions } from './serve.ts';
import { defineSimulate } from './simulate-verbs.ts';
import type { VerifyOptions } from './verify.ts';

const FAILURE = 1;
const BAD_USAGE = 2;
const HIGHEST_PORT = 65_535;

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= HIGHEST_PORT) return Number(text);
  throw new InvalidArgumentError(`A port is a whole number from 0 to ${HIGHEST_PORT}.`);
}

const places = defaultPlaces();

const program = new Command('ali-console')
  .description('Shows a 9-1-1 call-taker where the caller is.')
  .version(RELEASE)
  .addHelpText(
    'after',
    '\nWith no arguments, it opens the console, in training when there are no settings.\nExit codes: 0 success, 1 failure, 2 bad usage.',
  )
  .exitOverride();

program
  .command('serve')
  .description('run the station, and serve its console to a browser on this machine')
  .option('--config <file>', `the site's settings (default: ${places.settingsFile})`, parsePath)
  .option('--data-dir <dir>', `where the journal is kept (default: ${places.dataDir})`, parsePath)
  .option('--http-port <n>', "the console's port on 127.0.0.1; 0 picks a free one", parsePort, 0)
  .option('--training', 'take simulated calls in place of real ones, with a journal of their own')
  .addOption(new Option('--checkout', 'start as `npm start` does').hideHelp())
  .action(async (options: ServeOptions) => {
    const { serve } = await import('./serve.ts');
    process.exitCode = await serve(options);
  });

program
  .command('init')
  .description('write a starter settings file; it never overwrites one')
  .option('--config <file>', 'the file to write', parsePath, places.settingsFile)
  .option('--position <position>', "this workstation's call-taker position")
  .option('--allow <address...>', "the ALIs' IP addresses or CIDR ranges")
  .option('--port <n>', 'the port that the ALIs dial', parsePort, BELL_PORT)
  .addOption(new Option('--language <language>', "the screen's language").choices(LANGUAGES).default('en'))
  .action(async (options: InitOptions) => {
    const { init } = await import('./init.ts');
    console.log(await init(options));
  });

program
  .command('decode')
  .description('print each message of a saved capture, or a PIDF-LO or HELD file, as one line of JSON')
  .argument('<file>', 'the capture', parsePath)
  .action(async (file: string) => {
    endWithOutput();
    const { decode } = await import('./decode.ts');
    process.exitCode = await decode(file);
  });

defineExport(
  program
    .command('export')
    .description('print the location log or an audit list, oldest first, even while the station runs')
    .option('--data-dir <dir>', 'where the journal is kept', parsePath, places.dataDir),
);

program
  .command('supervisor')
  .description('make the settings for those who may sign in to Review')
  .command('add')
  .description(
    "print a supervisor's entry for the settings; the password is asked for, or read from standard input",
  )
  .argument('<name>', 'the name to sign in with, in quotes if it has spaces')
  .action(async (name: string) => {
    endWithOutput();
    const { addSupervisor } = await import('./supervisor.ts');
    await addSupervisor(name);
  });

program
  .command('verify')
  .description("check the journal's hash chain, even while the station runs; exits 1 if it is broken")
  .option('--data-dir <dir>', 'where the journal is kept', parsePath, places.dataDir)
  .option('--centre', "also compare it with the centre's copy")
  .option('--config <file>', "with --centre, the site's settings", parsePath, places.settingsFile)
  .addOption(new Option('--member <name>', "whose copy (default: this machine's)").implies({ centre: true }))
  .addOption(new Option('--journal <token>', 'only this copy').implies({ centre: true }))
  .action(async (options: VerifyOptions) => {
    const { verify } = await import('./verify.ts');
    process.exitCode = await verify(options);
  });

program
  .command('restore')
  .description(
    "rebuild the journal from the centre's copy; it never overwrites another, and can be run again",
  )
  .option('--config <file>', "the site's settings", parsePath, places.settingsFile)
  .option('--data-dir <dir>', 'where the journal is to be kept', parsePath, places.dataDir)
  .option('--member <name>', "whose journal (default: this machine's)")
  .option('--journal <token>', 'which one, when there are several')
  .action(async (options: CopyOptions) => {
    const { restore } = await import('./restore.ts');
    process.exitCode = await restore(options);
  });

program
  .command('doctor')
  .description('check this workstation, even while the station runs; exits 1 if anything fails')
  .option('--config <file>', "the site's settings", parsePath, places.settingsFile)
  .option('--data-dir <dir>', 'where the journal is kept', parsePath, places.dataDir)
  .option('--json', 'print the findings as one line of JSON')
  .option('--bundle <file>', 'also write a support bundle, with no caller data and no secrets', parsePath)
  .action(async (options: DoctorOptions) => {
    const { doctor } = await import('./doctor/doctor.ts');
    process.exitCode = await doctor(options);
  });

defineCentre(program.command('centre'));
defineSimulate(program.command('simulate'));

function reportFailure(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has already printed the help, the version or its complaint.
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
    return;
  }
  if (error instanceof PlainError) printProblem(error.message);
  else console.error(error);
  process.exitCode = FAILURE;
}

async function main(): Promise<void> {
  await supportOlderNode();
  // A workstation must never start training by itself, so there the bare command prints its usage.
  if (process.argv.length > 2 || cameWithInstaller()) {
    await program.parseAsync();
    return;
  }
  const outcome = await openDesktop([]);
  if (outcome.type === 'ran') process.exitCode = outcome.exitCode;
  else await program.parseAsync(SERVE_INSTEAD, { from: 'user' });
}

outliveOutput();
// Not awaited: the verbs' chunks may import from this one, and would wait for ever on a top-level await.
main().catch(reportFailure);
