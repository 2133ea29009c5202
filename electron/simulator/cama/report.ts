/** A recording and a call in words. */
import { fullAddress } from '../../../shared/ali/address.ts';
import type { AliRecord } from '../../../shared/ali/record.ts';
import { formatNumber } from '../../../shared/ali/telephone.ts';
import type { Breach } from './limits.ts';
import { placeOf, type Recording } from './recording.ts';
import { spell } from './signals.ts';

export function describeRecording({ tones, later }: Recording, breaches: readonly Breach[]): string[] {
  const [next] = later;
  return [
    `Heard: ${spell(tones.map(({ signal }) => signal))}`,
    ...(next ? [`Tones after the spill, from ${placeOf(next).place}, were not read: ${later.length}.`] : []),
    breaches.length === 0
      ? 'Every tone keeps the frequency and timing limits of section 5.14.'
      : `Breaches of section 5.14: ${breaches.length}`,
    ...breaches.map(
      ({ number, tone, words }) => `  Tone ${number} (${tone.signal}) at ${placeOf(tone).place}: ${words}.`,
    ),
  ];
}

export function describeCall({ status, callbackNumber = '', customerName, site }: AliRecord): string[] {
  const number = `${formatNumber(callbackNumber)} (${callbackNumber})`;
  if (status.code === 'ANIFailure911')
    return [`9-1-1 call with an ANI failure: the PBX did not identify the station. It shows as ${number}.`];
  const details = site
    ? [customerName, fullAddress(site.address), site.address.description]
    : [status.code === 'NotFound' ? 'The ALI has no record of this number.' : status.message];
  return [`9-1-1 call from ${number}`, ...details.filter(Boolean).map((detail) => `  ${detail}`)];
}
