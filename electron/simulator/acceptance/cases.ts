/** Every acceptance case, in the order in which they run. */
import plainCall from '../../../assets/acceptance/001.json' with { type: 'json' };
import { PlainError } from '../../station/plain-error.ts';
import { scenarioSchema } from '../scenario/schema.ts';
import { APPENDIX_C } from './appendix-c.ts';
import type { Bench } from './bench.ts';
import type { CaseHeading } from './outcome.ts';
import * as protocol from './protocol-cases.ts';
import { type Drill, RebidCase } from './rebid-case.ts';

export type Case = CaseHeading &
  (
    | { readonly kind: 'not-applicable'; readonly reason: string }
    | { readonly kind: 'runs'; readonly needsPress: boolean; readonly run: (bench: Bench) => Promise<void> }
  );

const TRIAL = 'ESRE0062 appendix C';

const BATTERY: Case = {
  id: '008',
  title: "What rebids cost the handset's battery",
  source: TRIAL,
  kind: 'not-applicable',
  reason: 'It measures a real handset. Nothing that a workstation does or shows is tested.',
};

function bell(
  id: string,
  section: string,
  title: string,
  run: (bench: Bench) => Promise<void>,
  needsPress = false,
): Case {
  return { id, title, source: `BID-0013 section ${section}`, kind: 'runs', needsPress, run };
}

function rebidding(file: unknown, drill: Drill): (bench: Bench) => Promise<void> {
  return (bench) => new RebidCase(bench, scenarioSchema.parse(file), drill).run();
}

export function allCases(): Case[] {
  const iclu = APPENDIX_C.map(({ id, file, ...drill }): Case => {
    const title = scenarioSchema.parse(file).title.en;
    return { id, title, source: TRIAL, kind: 'runs', needsPress: true, run: rebidding(file, drill) };
  });
  const onOneLink = rebidding(plainCall, { rebids: 1, twist: 'one-link' });
  return [
    bell('P01', '7.4.1', 'Two ALIs open sessions and keep them', protocol.openSessions),
    bell('P02', '7.4.11', 'An unknown version is refused', protocol.otherVersion),
    bell('P03', '7.4.3', 'A silent ALI is dropped', protocol.silentAli),
    bell('P04', '7.3', 'A message arrives in parts', protocol.splitMessage),
    bell('P05', '7.4.16', 'A damaged message is reported, and taken when resent', protocol.unreadableMessage),
    bell('P06', '7.4.4', 'An ALI goes out of service and returns', protocol.teardown),
    bell('P07', '7.4.2', 'Both ALIs send a record twice', protocol.repeatedRecord),
    bell('P08', '7.4.15', 'An alert reaches the screen', protocol.alertAdvisory),
    bell('P09', '8.4', 'A missed call is listed', protocol.missedCall),
    bell('P10', '8.3', 'Reverse ALI', protocol.reverseAli, true),
    bell('P11', '6.1', 'A rebid works with one ALI down', onOneLink, true),
    ...[...iclu, BATTERY].sort((a, b) => (a.id < b.id ? -1 : 1)),
  ];
}

/** `5`, `005` and `ICLU 005` are one case, and `13` is 013A to 013D. With no names, every case. */
export function chooseCases(cases: readonly Case[], names: readonly string[]): readonly Case[] {
  const plain = (name: string): string =>
    name
      .toUpperCase()
      .replace(/^\s*(?:ICLU)?[\s-]*(P?)0*(?=\d)/, '$1')
      .trim();
  const isNamed = ({ id }: Case, name: string): boolean =>
    [id, id.replace(/[A-D]$/, '')].map(plain).includes(plain(name));
  const wanted = names.flatMap((name) => name.split(/,(?=.)/)).map((name) => name.replace(/,$/, ''));
  const unknown = wanted.find((name) => !cases.some((each) => isNamed(each, name)));
  if (unknown !== undefined)
    throw new PlainError(
      `There is no case "${unknown}". The cases are ${cases.map(({ id }) => id).join(', ')}.`,
    );
  return wanted.length === 0 ? cases : cases.filter((each) => wanted.some((name) => isNamed(each, name)));
}
