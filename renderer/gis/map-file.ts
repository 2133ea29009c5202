/** Fetches a map file from the screen's own host, and names what went wrong. */
import type { MapProblem, ProblemCause } from '../../shared/gis/layers.ts';

export class MapFileError extends Error {
  readonly problem: Omit<MapProblem, 'source'>;

  constructor(cause: ProblemCause, detail?: string) {
    super(cause);
    this.problem = { cause, detail };
  }
}

/** An error that names no cause of its own was thrown by a parser. */
export function problemOf(source: string, error: unknown): MapProblem {
  if (error instanceof MapFileError) return { source, ...error.problem };
  return { source, cause: 'damaged', detail: error instanceof Error ? error.message : undefined };
}

export async function fetchMapFile(url: string, headers?: HeadersInit): Promise<Response> {
  const response = await fetch(url, { headers }).catch((): never => {
    throw new MapFileError('unreadable');
  });
  if (response.ok) return response;
  if (response.status === 404) throw new MapFileError('missing');
  // No range at all can be had from a file of no bytes (RFC 9110 section 15.5.17).
  if (response.status === 416) throw new MapFileError('empty');
  // The host's body is the cause.
  throw new MapFileError('unreadable', (await response.text()) || `HTTP ${response.status}`);
}
