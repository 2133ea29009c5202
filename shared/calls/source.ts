/** Where a call's locations come from, which decides how it may be asked for another, and on which connections. */
import { locationKind } from '../ali/record.ts';
import { PUSHING_ALI_REQUESTS, type RequestKind } from '../ali/request.ts';
import type { AliLink, Call, Report, VisibleBoard } from './call.ts';

/** An ALI that pushes (BID-0013), an ALI that is asked (NENA 04-005), a location URI, or a document alone. */
export type Source = 'push' | 'query' | 'reference' | 'value';

function takes(link: AliLink, kind: RequestKind): boolean {
  return (link.takes ?? PUSHING_ALI_REQUESTS).includes(kind);
}

/** Nothing for a link whose ALIs push. */
export function viaOf(link: AliLink | undefined): Report['via'] {
  if (link && takes(link, 'handover')) return 'handover';
  return link && takes(link, 'locate') ? 'query' : undefined;
}

export function sourceOf({ phone, reports, locates = [] }: Call): Source {
  // One network's NotFound must not draw the rebid away from another that has the caller.
  const located = reports.filter(({ record }) => locationKind(record));
  const fromAli = (located.length > 0 ? located : reports).filter(
    ({ standIn, via }) => !standIn && via !== 'handover',
  );
  const handed = phone?.location?.kind;
  const forbidden = locates.findLast(({ kind }) => kind === 'handover')?.failure?.cause === 'not-allowed';
  if (handed === 'reference' && !(forbidden && fromAli.length > 0)) return handed;
  if (fromAli.length > 0) return fromAli.some(({ via }) => via === 'query') ? 'query' : 'push';
  if (handed && reports.some(({ via }) => via === 'handover')) return handed;
  return locates.some(({ kind }) => kind === 'locate') ? 'query' : (handed ?? 'push');
}

function openConnections(links: readonly AliLink[]): string[] {
  return links.flatMap(({ state, connection }) => (state === 'up' && connection ? connection : []));
}

export function anyLinkTakes({ links }: Pick<VisibleBoard, 'links'>, kind: RequestKind): boolean {
  return links.some((link) => takes(link, kind));
}

/** A request goes out on every open connection that can answer it (BID-0013 section 6.1). */
export function connectionsFor({ links }: VisibleBoard, kind: RequestKind): string[] {
  return openConnections(links.filter((link) => takes(link, kind)));
}

/** One network knows nothing of another's calls, so a rebid goes back to the kind of link that the call came by. */
export function rebidConnections(board: VisibleBoard, call: Call): string[] {
  const source = sourceOf(call);
  if (source === 'push') return openConnections(board.links.filter((link) => !viaOf(link)));
  return connectionsFor(board, source === 'query' ? 'locate' : 'handover');
}
