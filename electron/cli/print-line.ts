import { once } from 'node:events';

/** Waits for a slow reader, so that output of any length takes little memory. */
export async function printText(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

export function printLine(line: string): Promise<void> {
  return printText(`${line}\n`);
}
