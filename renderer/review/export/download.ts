import type { Format, List } from '../../../shared/export/formats.ts';
import type { Mode } from '../../../shared/journal/entry.ts';
import { MINUTE } from '../../../shared/time.ts';

/** It holds no caller's number, since a browser keeps the names of downloads. */
export function fileName(list: List, format: Format, mode: Mode, now: number): string {
  const time = new Date(now).toISOString().replace(/[-:]|\.\d+/g, '');
  return `${mode === 'training' ? 'TRAINING-' : ''}ali-${list}-${time}.${format}`;
}

export function download(file: Blob, name: string): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  // The browser reads the address after the click has returned.
  setTimeout(() => URL.revokeObjectURL(href), MINUTE);
}
