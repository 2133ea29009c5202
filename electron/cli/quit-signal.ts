/** The handlers stay: Ctrl+C under npm arrives twice, and the second must not cut the goodbye short. */
export function quitSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGTERM', 'SIGINT', 'SIGHUP']) process.on(signal, () => resolve());
  });
}
