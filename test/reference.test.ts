/** Keeps docs/settings.md and docs/commands.md in step with the code, in both directions. */
import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import { describe, expect, it, vi } from 'vitest';
import { defaultPlaces } from '../electron/launch/places.ts';
import { knownSettings } from '../electron/station/settings/json-schema.ts';

/** The rows of each table whose first two columns are `subject` and Default. */
function rowsOf(markdown, subject) {
  const tables = markdown.match(new RegExp(`^\\| ${subject} +\\| Default.*\n(\\|.*\n)+`, 'gm')) ?? [];
  return tables
    .flatMap((table) => table.trim().split('\n').slice(2))
    .map((row) => row.split('|').map((cell) => cell.trim()))
    .map(([, name, byDefault, means]) => ({ name: name.replaceAll('`', ''), byDefault, means }));
}

const defaultsOf = (rows) => rows.map(({ name, byDefault }) => `${name}: ${byDefault}`).sort();

function expectInStep(documented, real) {
  expect(defaultsOf(documented)).toEqual(defaultsOf(real));
  for (const { name, choices = [] } of real) {
    const { means } = documented.find((row) => row.name === name);
    for (const choice of choices) expect(means, name).toMatch(new RegExp(`\`"?${choice}"?\``));
  }
}

/** Caught as it is about to parse. It is given an argument, since with none it would open the console. */
async function realProgram() {
  const { argv } = process;
  process.argv = ['node', 'ali-console', '--help'];
  const started = Promise.withResolvers();
  const parse = vi.spyOn(Command.prototype, 'parseAsync').mockImplementation(async function () {
    started.resolve(this);
  });
  await import('../electron/cli/main.ts');
  return started.promise.finally(() => {
    parse.mockRestore();
    process.argv = argv;
  });
}

function verbsOf(command, words = []) {
  const inputs = command.registeredArguments.map((input) => `<${input.name()}>`);
  if (command.commands.length === 0) return [[[...words, ...inputs].join(' '), command]];
  return command.commands.flatMap((verb) => verbsOf(verb, [...words, verb.name()]));
}

function optionDefault({ defaultValue, description }) {
  const places = Object.values(defaultPlaces());
  if (places.some((place) => place === defaultValue || description.includes(place))) return 'Machine-wide';
  return defaultValue === undefined ? 'None' : `\`${defaultValue}\``;
}

describe('the reference', () => {
  it('has every setting with its default and choices, and no other', () => {
    const real = knownSettings().map(({ path, schema, required }) => {
      const without = required ? 'Required' : 'None';
      const byDefault = 'default' in schema ? `\`${JSON.stringify(schema.default)}\`` : without;
      return { name: path.join('.'), byDefault, choices: schema.enum };
    });
    expectInStep(rowsOf(readFileSync('docs/settings.md', 'utf8'), 'Setting'), real);
  });

  it('has every verb and flag with its default and choices, and no other', async () => {
    const verbs = new Map(verbsOf(await realProgram()));
    const sections = readFileSync('docs/commands.md', 'utf8').split(/^## `/m).slice(1);
    const documented = new Map(sections.map((section) => [section.split('`')[0], section]));
    expect([...documented.keys()].sort()).toEqual([...verbs.keys()].sort());
    for (const [verb, { options }] of verbs) {
      const real = options
        .filter(({ hidden }) => !hidden)
        .map((option) => ({
          name: option.long,
          byDefault: optionDefault(option),
          choices: option.argChoices,
        }));
      expectInStep(rowsOf(documented.get(verb), 'Option'), real);
    }
  });
});
