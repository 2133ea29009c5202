/** The printable report: one HTML file with no script and nothing to fetch. */
import { type Content, element, type Markup } from '../../../shared/xml/write.ts';
import {
  type Check,
  type Outcome,
  overallResult,
  tally,
  VERDICT_WORDS,
  type Verdict,
  verdictOf,
} from './outcome.ts';

export interface Report {
  readonly workstation: string;
  readonly position: string;
  readonly release: string;
  readonly startedAt: string;
  readonly updatedAt: string;
  /** How many cases there are, chosen or not. */
  readonly available: number;
  readonly outcomes: readonly Outcome[];
}

const STYLE = `
@page { margin: 15mm }
body { font: 10pt/1.35 system-ui, sans-serif; color: #111; background: #fff; max-width: 190mm; margin: 1em auto }
h1 { font-size: 17pt; margin: 0 0 .4em }
h2 { font-size: 12pt; margin: 1.4em 0 .3em; break-after: avoid }
.overall { font-size: 13pt; border: 2px solid; padding: .4em .7em }
dl { display: grid; grid-template-columns: max-content 1fr; gap: .1em 1.2em }
dt, small { color: #444 } dd { margin: 0 }
table { border-collapse: collapse; width: 100% }
th, td { border-top: 1px solid #999; padding: .3em .5em; text-align: left; vertical-align: top }
tr { break-inside: avoid } td { overflow-wrap: anywhere } td:last-child { white-space: nowrap; width: 9em }
tbody th { width: 3em } ul { list-style: none; margin: .2em 0 0; padding: 0; font-size: 9pt }
li { padding-left: 1.2em; text-indent: -1.2em }
.pass { color: #0b5d1e } .fail { color: #a40e0e; font-weight: bold } .unconfirmed, .incomplete { color: #7a4a00 }
li.pass { color: inherit }
footer { display: flex; gap: 2em; margin-top: 4em; break-inside: avoid } footer p { flex: 1; border-top: 1px solid }`;

/** A report may be printed without colour. */
const SIGNS: Readonly<Record<Verdict, string>> = {
  pass: '✓',
  fail: '✗',
  unconfirmed: '?',
  'not-applicable': '–',
  'not-run': '…',
};

function tag(name: string, ...content: Content[]): Markup {
  return element(name, {}, ...content);
}

function checkItem({ witness, expected, mark, seen }: Check): Markup {
  const detail = seen ? ` (${seen})` : '';
  const by = witness === 'wire' ? 'Wire' : 'Screen';
  return element('li', { class: mark }, `${SIGNS[mark]} ${by}: ${expected}${detail}`);
}

function caseRow(outcome: Outcome): Markup {
  const verdict = verdictOf(outcome);
  const items = outcome.state === 'run' ? outcome.checks.map(checkItem) : [];
  if (outcome.state === 'not-applicable') items.push(tag('li', outcome.reason));
  return tag(
    'tr',
    element('th', { scope: 'row' }, outcome.id),
    tag('td', tag('b', outcome.title), ' ', tag('small', outcome.source), items[0] && tag('ul', ...items)),
    element('td', { class: verdict }, tag('b', `${SIGNS[verdict]} ${VERDICT_WORDS[verdict]}`)),
  );
}

function section(title: string, outcomes: readonly Outcome[]): Markup[] {
  if (outcomes.length === 0) return [];
  const head = tag('tr', ...['Case', 'What was checked', 'Result'].map((name) => tag('th', name)));
  return [tag('h2', title), tag('table', tag('thead', head), tag('tbody', ...outcomes.map(caseRow)))];
}

function utc(time: string): string {
  return `${time.slice(0, 19).replace('T', ' ')} UTC`;
}

export function reportHtml(report: Report): string {
  const { outcomes, available } = report;
  const result = overallResult(outcomes);
  const title = `Acceptance report, position ${report.position}`;
  const facts = {
    Workstation: report.workstation,
    Cases:
      outcomes.length < available
        ? `Only ${outcomes.length} of ${available} were chosen`
        : `All ${available}`,
    Started: utc(report.startedAt),
    'Last result': utc(report.updatedAt),
    'Run by': `ALI Console ${report.release}, with simulated calls. No carrier or real ALI took part.`,
  };
  const groups = Object.groupBy(outcomes, (outcome) =>
    ['fail', 'unconfirmed'].includes(verdictOf(outcome)) ? 'attention' : 'other',
  );
  const body = tag(
    'body',
    tag('h1', title),
    element('p', { class: `overall ${result.toLowerCase()}` }, tag('b', result), `: ${tally(outcomes)}`),
    tag('dl', ...Object.entries(facts).flatMap(([name, value]) => [tag('dt', name), tag('dd', value)])),
    tag('p', '“Wire” was judged from the messages. “Screen” is the answer of the person at the workstation.'),
    ...section('Needs attention', groups.attention ?? []),
    ...section(groups.attention ? 'Other cases' : 'Cases', groups.other ?? []),
    tag('footer', ...['Tested by', 'Signature', 'Date'].map((name) => tag('p', name))),
  );
  const head = tag(
    'head',
    element('meta', { charset: 'utf-8' }),
    tag('title', title),
    tag('style', { xml: STYLE }),
  );
  return `<!doctype html>\n${element('html', { lang: 'en' }, head, body).xml}\n`;
}
