export type Check =
  'settings' | 'port' | 'folder' | 'space' | 'journal' | 'schemas' | 'map' | 'station' | 'ali' | 'centre';

export interface Finding {
  readonly check: Check;
  readonly status: 'ok' | 'warning' | 'failure';
  /** This program's own words, with paths, addresses and numbers. */
  readonly summary: string;
  /** It may quote the settings, a schema or a map file, so it stays out of a support bundle. */
  readonly detail?: string;
  readonly cure?: string;
}

export function passed(check: Check, summary: string): Finding {
  return { check, status: 'ok', summary };
}

export function warned(check: Check, summary: string, cure: string, detail?: string): Finding {
  return { check, status: 'warning', summary, detail, cure };
}

export function failed(check: Check, summary: string, cure: string, detail?: string): Finding {
  return { check, status: 'failure', summary, detail, cure };
}
