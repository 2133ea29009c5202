/** A failure that a person can mend. Its message is one line that names the cause and the cure. */
export class PlainError extends Error {
  override readonly name = 'PlainError';
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}

const CAUSES: Readonly<Record<string, string>> = {
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  ENOENT: 'no such file or folder',
  ENOTDIR: 'part of the path is a file, not a folder',
  EEXIST: 'a file of that name is in the way',
  EISDIR: 'it is a folder, not a file',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file has reached the largest size allowed',
  EROFS: 'the disk is read-only',
  EIO: 'the disk reports an input/output error',
  EADDRINUSE: 'another program is using that port',
  EADDRNOTAVAIL: 'this machine has no such address',
};

/** Any other cause is an error's own message, which may quote anything. */
export function isKnownCause(cause: string): boolean {
  return Object.values(CAUSES).includes(cause);
}

/** The cause of a system error in a few plain words. */
export function causeOf(error: unknown): string {
  return CAUSES[errorCode(error) ?? ''] ?? (error instanceof Error ? error.message : String(error));
}
