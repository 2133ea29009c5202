/** Writes the list of third-party licences, and their texts, into dist/, which the package and the app both hold. */
import { writeFileSync } from 'node:fs';
import { fromRoot } from '../run.mjs';
import { type BundledPackage, readPackages } from './bundled-packages.ts';

const PERMISSIVE = new Set([
  '0BSD',
  'Apache-2.0',
  'BSD-2-Clause',
  'BSD-3-Clause',
  'CC0-1.0',
  'ISC',
  'MIT',
  'Unlicense',
]);

/** Any other licence needs a word here, or the build fails. */
const REMARKS: Readonly<Record<string, string>> = {
  'Hippocratic-2.1':
    'This is not an OSI-approved open-source licence: it makes use conditional on respect for human rights. ' +
    'Have it read before you deploy. Only the map uses this code.',
  'OFL-1.1': 'This font may be shipped with software, but not sold by itself.',
};

const INTRODUCTION = `# Third-party licences

ALI Console is under the MIT licence. The build generates this list from the code, fonts and images that it bundles. The versions
and licence texts are in \`dist/third-party-licences.txt\`, in the npm package and in the app. An installer also holds Electron, which
brings its own and Chromium's licences.`;

const RULE = '='.repeat(80);

function namesByLicence(packages: readonly BundledPackage[]): [licence: string, names: string][] {
  return [...Map.groupBy(packages, ({ licence }) => licence)]
    .map(([licence, group]): [string, string] => [
      licence,
      [...new Set(group.map(({ name }) => `\`${name}\``))].join(', '),
    ])
    .sort(([a], [b]) => a.localeCompare(b, 'en'));
}

function remarkOn([licence, names]: [string, string]): string {
  const remark = REMARKS[licence];
  if (remark === undefined)
    throw new Error(`Read the ${licence} licence of ${names}, then add it to notices.ts.`);
  return `- **${licence}**: ${names}. ${remark}`;
}

export function listLicences(packages: readonly BundledPackage[]): string {
  const groups = namesByLicence(packages);
  const unusual = groups.filter(([licence]) => !PERMISSIVE.has(licence)).map(remarkOn);
  const usual = groups
    .filter(([licence]) => PERMISSIVE.has(licence))
    .map(([licence, names]) => `- **${licence}**: ${names}`);
  const parts = [
    INTRODUCTION,
    '## With conditions to know of',
    unusual.join('\n'),
    '## Permissive',
    usual.join('\n'),
  ];
  return `${parts.join('\n\n')}\n`;
}

function noticeOf({ name, version, licence, texts }: BundledPackage): string {
  const missing = `The package holds no licence file. The terms are at https://spdx.org/licenses/${licence}.html`;
  return `${RULE}\n${name} ${version} (${licence})\n${RULE}\n\n${texts.join('\n\n') || missing}\n`;
}

export function writeNotices(folders: ReadonlySet<string>): void {
  const packages = readPackages(folders);
  const list = listLicences(packages);
  writeFileSync(fromRoot('dist/third-party-licences.md'), list);
  writeFileSync(fromRoot('dist/third-party-licences.txt'), [list, ...packages.map(noticeOf)].join('\n'));
}
