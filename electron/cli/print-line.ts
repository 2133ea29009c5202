import { once } from 'node:events';

/** Waits for a slow reader, so that output of any length takes little memory. */
export async function printLine(line: string): Promise<void> {
  if (!process.stdout.write(`${line}\n`)) await once(process.stdout, 'drain');
}
