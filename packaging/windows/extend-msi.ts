/** electron-builder has no MSI option for a firewall rule, rights or start at login, so we add to its WiX project. */
import { readFileSync, writeFileSync } from 'node:fs';

const END = '</Product>';

export function msiProjectCreated(projectFile: string): void {
  const parts = readFileSync(projectFile, 'utf8').split(END);
  if (parts.length !== 2) {
    throw new Error(
      `${projectFile} has no single ${END}. Fit workstation.wxi to electron-builder's new template.`,
    );
  }
  const addition = readFileSync(new URL('workstation.wxi', import.meta.url), 'utf8');
  writeFileSync(projectFile, parts.join(addition + END));
}
