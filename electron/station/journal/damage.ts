/** Damage as a person is told of it, and the memory of what they have dismissed. */
import { hash } from 'node:crypto';
import { access, mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { causeOf } from '../plain-error.ts';
import { describeFinding, type Finding } from './audit.ts';
import { copyName, SET_ASIDE, setAside } from './set-aside.ts';

export interface Damage {
  /** The same whenever the same damage is found, by a start or by an audit. */
  readonly id: string;
  readonly detail: string;
}

export function damageId(...marks: readonly (string | number)[]): string {
  return `damage-${hash('sha256', marks.join(' ')).slice(0, 16)}`;
}

export function damageOf(finding: Finding): Damage {
  const words = describeFinding(finding);
  return { id: damageId(finding.kind === 'changed' ? copyName(finding.line) : words), detail: `${words}.` };
}

/** Keeps a copy of a bad line, and says where it is, or why there is none. */
export async function keepEvidence(
  dataDir: string,
  finding: Finding,
): Promise<Damage & { readonly copied: boolean }> {
  const { id, detail } = damageOf(finding);
  if (finding.kind !== 'changed') return { id, detail, copied: false };
  try {
    return {
      id,
      detail: `${detail} It is set aside in ${await setAside(dataDir, finding.line)}.`,
      copied: true,
    };
  } catch (error) {
    return { id, detail: `${detail} It could not be set aside: ${causeOf(error)}.`, copied: false };
  }
}

function notePath(dataDir: string, id: string): string {
  return join(dataDir, SET_ASIDE, `${id}.dismissed.txt`);
}

export function wasDismissed(dataDir: string, { id }: Damage): Promise<boolean> {
  return access(notePath(dataDir, id)).then(
    () => true,
    () => false,
  );
}

/** If the disk refuses the note, the alarm only comes back at the next start. */
export async function noteDismissed(dataDir: string, { id, detail }: Damage): Promise<void> {
  try {
    await mkdir(join(dataDir, SET_ASIDE), { recursive: true });
    await writeFile(notePath(dataDir, id), `${detail}\n`, { flag: 'wx', mode: 0o660 });
  } catch {}
}
