/** Judges a workstation's Requests (BID-0013 sections 8.2 and 8.3). */
import { SECOND } from '../../../shared/time.ts';
import type { AliRequest } from '../consumer-messages.ts';
import type { Arrival, Bench } from './bench.ts';

/** How long a person is given to press a button once they can. */
export const PRESS_TIME = 90 * SECOND;

/** One press may be sent to each ALI (section 6.1). Its copies come this close together. */
const COPY_TIME = SECOND;

export type Press = readonly [Arrival, ...Arrival[]];

const FIELD_NAMES = {
  type: 'QueryType',
  number: 'FirstPart',
  esrd: 'SecondPart',
  position: 'CallTakerPosition',
} as const;

/** The Requests so far, with the copies of each together. */
export function presses(bench: Bench): Press[] {
  const found: [Arrival, ...Arrival[]][] = [];
  for (const arrival of bench.requests) {
    const last = found.at(-1);
    const isCopy =
      last && arrival.at - last[0].at <= COPY_TIME && last.every(({ probe }) => probe !== arrival.probe);
    if (isCopy) last.push(arrival);
    else found.push([arrival]);
  }
  return found;
}

/** The press at `index` with all its copies, if it comes within `limit`. */
export async function awaitPress(bench: Bench, index: number, limit: number): Promise<Press | undefined> {
  await bench.watch(limit, () => presses(bench).length > index);
  if (presses(bench).length <= index) return undefined;
  await bench.watch(COPY_TIME, () => presses(bench)[index]?.length === bench.links.length);
  return presses(bench)[index];
}

function comparable(field: string, value: string | undefined): string | undefined {
  if (field === 'position') return value?.replace(/^0+(?=\d)/, '');
  return field === 'type' ? value?.toLowerCase() : value;
}

function faultsOf({ request, probe }: Arrival, wanted: AliRequest, all: readonly Arrival[]): string[] {
  const faults = Object.entries(FIELD_NAMES).flatMap(([field, name]) => {
    const [got, want] = [request, wanted].map((each) => each[field as keyof typeof FIELD_NAMES]);
    if (want === undefined || comparable(field, got) === comparable(field, want)) return [];
    return got === undefined ? `${name} is missing` : `${name} is ${got}, not ${want}`;
  });
  const uses = all.filter((other) => other.probe === probe && other.request.id === request.id);
  if (!request.id) return [...faults, 'ID is missing'];
  return uses.length > 1 ? [...faults, `ID ${request.id} is used twice`] : faults;
}

/** What is wrong with the fields of these Requests. Empty when nothing is. */
export function fieldFaults(arrivals: readonly Arrival[], wanted: AliRequest): string {
  return [...new Set(arrivals.flatMap((arrival) => faultsOf(arrival, wanted, arrivals)))].join('; ');
}
