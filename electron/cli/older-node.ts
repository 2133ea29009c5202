/** The oldest Node that has all of newer-built-ins.ts by itself. */
const COMPLETE_NODE = 24;

/** An installed command runs on whichever Node the machine has. A recent one loads nothing. */
export async function supportOlderNode(): Promise<void> {
  if (Number.parseInt(process.versions.node, 10) < COMPLETE_NODE) await import('./newer-built-ins.ts');
}
