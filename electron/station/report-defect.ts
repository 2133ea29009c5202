/** Tells standard error of an exception that only a mistake in this program can cause, and that it has survived. */
export function reportDefect(doing: string, error: unknown): void {
  console.error(`ALI Console failed while ${doing}, and carries on. Please report this:`, error);
}

/** Runs one piece of work whose failure must not end the process, which every call depends on. */
export function survive(doing: string, work: () => void): void {
  try {
    work();
  } catch (error) {
    reportDefect(doing, error);
  }
}
