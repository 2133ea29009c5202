/** What is said in place of map data. The body is the cause, which a notice on the screen repeats. */
import type { MapAnswer } from '../../../shared/bridge/bridge.ts';
import { causeOf, errorCode } from '../plain-error.ts';
import { NoAnswer } from './lanes.ts';

export function refusal(status: number, cause: string, headers: MapAnswer['headers'] = {}): MapAnswer {
  return { status, headers: { ...headers, 'Content-Type': 'text/plain; charset=utf-8' }, body: cause };
}

export function failure(status: number, error: unknown): MapAnswer {
  // When every address of a server refuses, Node's error has a code and no message.
  return refusal(error instanceof NoAnswer ? 504 : status, causeOf(error) || (errorCode(error) ?? ''));
}

export const NOT_CONFIGURED: MapAnswer = refusal(404, 'not in the map settings');
