import { createContext, use } from 'react';

/** True around a call's panels while they show its past. They then offer no action, and take other names. */
export const ReplayingContext = createContext(false);

export function useReplaying(): boolean {
  return use(ReplayingContext);
}
