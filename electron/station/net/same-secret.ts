import { hash, timingSafeEqual } from 'node:crypto';

/** Digests have one length, so comparing them tells nothing of the secret's. */
export function sameSecret(offered: string | null | undefined, secret: string): boolean {
  return timingSafeEqual(hash('sha256', offered ?? '', 'buffer'), hash('sha256', secret, 'buffer'));
}
