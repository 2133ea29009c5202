/** Finds this workstation in a file that serves a whole fleet. */

export const HOST_NAME = /^\s*[\p{L}\p{N}_-]+(\.[\p{L}\p{N}_-]+)*\.?\s*$/u;

/** Letter case and a final dot do not count (RFC 4343, RFC 1034 section 3.1). */
export function hostKey(name: string): string {
  return name.trim().toLowerCase().replace(/\.$/, '');
}

/**
 * The names that can mean `host`: the very same one, or else those that add or leave out the domain. Two different
 * domains never match, since each site may have a DESK-01.
 */
export function namesFor(host: string, names: readonly string[]): string[] {
  const own = hostKey(host);
  const same = names.filter((name) => hostKey(name) === own);
  if (same.length > 0) return same;
  return names.filter((name) => hostKey(name).startsWith(`${own}.`) || own.startsWith(`${hostKey(name)}.`));
}
