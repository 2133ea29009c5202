/** The options of `ali-console export`. They are checked before any of the export's code is loaded. */
import { type Command, InvalidArgumentError, Option } from 'commander';
import { LANGUAGES } from '../../shared/bridge/vocabulary.ts';
import { FORMATS, isTableFormat, LISTS, TABLE_FORMATS } from '../../shared/export/formats.ts';
import { type Period, periodBetween, readPeriod } from '../../shared/export/period.ts';
import type { ExportOptions } from './export.ts';
import { endWithOutput } from './output.ts';

function parsePeriod(text: string): Period {
  const period = readPeriod(text);
  if (period) return period;
  throw new InvalidArgumentError(
    'Give a real date such as 2026-06-04, a local time such as 2026-06-04T15:30, or an instant such as 2026-06-04T19:30:00Z.',
  );
}

function parsePosition(text: string): string {
  if (/^[\p{L}\p{N}_.-]{1,64}$/u.test(text.trim())) return text.trim();
  throw new InvalidArgumentError('Name one position, such as 17. Leave the option out for all of them.');
}

function conflictIn({ list = 'locations', format, from, to }: ExportOptions): string | undefined {
  const { first, last } = periodBetween(from, to);
  if (first > last) return '--from is later than --to.';
  if (list === 'locations' || isTableFormat(format)) return undefined;
  return `--list ${list} has no coordinates. Use --format ${TABLE_FORMATS.join(' or ')}.`;
}

export function defineExport(command: Command): void {
  command
    .addOption(new Option('--format <format>', 'the form of the output').choices(FORMATS).default('jsonl'))
    .addOption(new Option('--list <list>', 'what to export').choices(LISTS).default('locations'))
    .option('--from <time>', 'the first local date or instant to include', parsePeriod)
    .option('--to <time>', 'the last local date or instant to include', parsePeriod)
    .option('--position <position>', "only this call-taker position's rows", parsePosition)
    .addOption(
      new Option('--language <language>', "of the Excel that will open a CSV, and of a KML's labels")
        .choices(LANGUAGES)
        .default('en'),
    )
    .action(async (options: ExportOptions) => {
      const conflict = conflictIn(options);
      if (conflict) command.error(`error: ${conflict}`);
      endWithOutput();
      const { exportLog } = await import('./export.ts');
      process.exitCode = await exportLog(options);
    });
}
