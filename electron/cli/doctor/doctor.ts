import { resolve } from 'node:path';
import { RELEASE } from '../../launch/release.ts';
import { printLine } from '../print-line.ts';
import { writeBundle } from './bundle.ts';
import { examine } from './examine.ts';
import type { Finding } from './finding.ts';

const REPORT_VERSION = 1;

const MARKS = { ok: 'OK', warning: 'WARNING', failure: 'FAILURE' } as const;
const COLUMN = 9;

export interface DoctorOptions {
  readonly config: string;
  readonly dataDir: string;
  readonly json?: boolean;
  readonly bundle?: string;
}

function linesOf({ check, status, summary, detail, cure }: Finding): string[] {
  const more = [detail, cure].flatMap((text) => (text ? ' '.repeat(2 * COLUMN) + text : []));
  return [MARKS[status].padEnd(COLUMN) + check.padEnd(COLUMN) + summary, ...more];
}

function countOf(findings: readonly Finding[], status: Finding['status']): string {
  const { length } = findings.filter((finding) => finding.status === status);
  return `${length} ${status}${length === 1 ? '' : 's'}`;
}

/** Checks a workstation, and changes nothing on it. A warning alone still exits 0. */
export async function doctor({ config, dataDir, json, bundle }: DoctorOptions): Promise<number> {
  const examination = await examine(resolve(config), resolve(dataDir));
  const { findings } = examination;
  const ok = findings.every(({ status }) => status !== 'failure');
  if (json) await printLine(JSON.stringify({ version: REPORT_VERSION, release: RELEASE, ok, findings }));
  else {
    // A detail is outside text, and a terminal obeys control characters.
    for (const line of findings.flatMap(linesOf)) await printLine(line.replace(/\p{Cc}/gu, ' '));
    await printLine(`\n${countOf(findings, 'failure')}, ${countOf(findings, 'warning')}.`);
  }
  if (bundle !== undefined) {
    await writeBundle(bundle, dataDir, examination);
    if (!json) await printLine(`The support bundle is in ${resolve(bundle)}.`);
  }
  return ok ? 0 : 1;
}
