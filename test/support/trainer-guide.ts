import { readFileSync } from 'node:fs';

export const GUIDE = readFileSync(new URL('../../docs/trainer.md', import.meta.url), 'utf8');

/** The scenario that the guide tells a new trainer to save. It is also the fixture of version 1. */
export const [, EXAMPLE] = /```jsonc\r?\n(.*?)```/s.exec(GUIDE);
