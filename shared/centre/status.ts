/** Whether a workstation has the centre. It does all its own work either way. */

export type AloneCause =
  | 'no-setting'
  | 'connecting'
  | 'unreachable'
  /** The credentials file or a certificate file cannot be used. */
  | 'bad-file'
  | 'certificate'
  | 'refused'
  /** The servers lack this workstation's stores, or do not let it use them. */
  | 'not-provisioned'
  /** A server is connected, but its stores do not answer in time, as when two nodes of three are down. */
  | 'slow';

export interface Alone {
  readonly kind: 'alone';
  readonly cause: AloneCause;
  /** For IT, in English. */
  readonly detail?: string;
}

export type CentreStatus = Alone | { readonly kind: 'joined'; readonly member: string };

export const NO_CENTRE: Alone = { kind: 'alone', cause: 'no-setting' };

/** In journal entries that the centre lacks. A few are always on their way, and this many are some minutes' worth. */
const FAR_BEHIND = 200;

export function isFarBehind(entries: number | undefined): boolean {
  return entries !== undefined && entries >= FAR_BEHIND;
}
