import type { ReactNode } from 'react';

/** An archive's credit is usually HTML. A parsed document is inert: it runs nothing and fetches nothing. */
export function plainText(html: string): string {
  return new DOMParser().parseFromString(html, 'text/html').body.textContent.trim();
}

interface Props {
  readonly ofSettings?: string;
  readonly ofArchive?: string;
}

export function Attribution({ ofSettings, ofArchive }: Props): ReactNode {
  const credits = new Set([ofSettings, ofArchive && plainText(ofArchive)].filter(Boolean));
  return credits.size > 0 && <p className="attribution">{[...credits].join(' · ')}</p>;
}
