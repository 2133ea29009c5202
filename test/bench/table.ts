/** Keeps the table of figures in docs/performance.md. */
import { readFileSync, writeFileSync } from 'node:fs';

export const TABLE_PAGE = new URL('../../docs/performance.md', import.meta.url);

/** Replaces the row that has the same first cell, or else adds one at the end of the table. */
export function withRow(page: string, cells: readonly string[]): string {
  const lines = page.split(/\r?\n/);
  const nameIn = (line: string): string | undefined => line.split('|')[1]?.trim();
  const head = lines.findIndex((line) => nameIn(line) === 'Figure');
  if (head < 0) throw new Error('The page has no table whose first column is "Figure".');
  let row = head + 1;
  while (lines[row]?.startsWith('|') && nameIn(lines[row]) !== cells[0]) row++;
  return lines.toSpliced(row, lines[row]?.startsWith('|') ? 1 : 0, `| ${cells.join(' | ')} |`).join('\n');
}

export function recordRow(cells: readonly string[]): void {
  writeFileSync(TABLE_PAGE, withRow(readFileSync(TABLE_PAGE, 'utf8'), cells));
}
