/** Each ALI's place on the board, and what losing them all means for the live calls. */
import { type EntryOf, momentOf, type Stamp } from '../journal/entry.ts';
import { type Board, revise } from './board.ts';
import { type AliLink, anyLinkUp, isLive } from './call.ts';

export function awaitedLinks(entry: EntryOf<'started'>): AliLink[] {
  return entry.links.flatMap(({ name, expected, reach = 'listens', takes }) =>
    Array.from(
      { length: expected },
      (): AliLink => ({
        link: name,
        ...(reach !== 'listens' && { reach, takes }),
        state: 'awaited',
        since: momentOf(entry),
      }),
    ),
  );
}

export function markStale(board: Board, stamp: Stamp): Board {
  return {
    ...board,
    calls: revise(board.calls, stamp, (call) =>
      isLive(call) && !call.stale ? { ...call, stale: true } : call,
    ),
  };
}

export function linkUp(board: Board, entry: EntryOf<'link-up'>): Board {
  const { link, connection, peer } = entry;
  const free = board.links.filter((each) => each.link === link && each.state !== 'up');
  const place =
    free.find((each) => each.peer === peer) ?? free.find(({ state }) => state === 'awaited') ?? free[0];
  const { reach, takes } = board.links.find((each) => each.link === link) ?? {};
  const up: AliLink = {
    link,
    ...(reach && { reach, takes }),
    state: 'up',
    since: momentOf(entry),
    connection,
    peer,
  };
  if (!place) return { ...board, links: [...board.links, { ...up, extra: true }] };
  return { ...board, links: board.links.map((each) => (each === place ? up : each)) };
}

/** An ALI that redials before its old connection has timed out holds an extra place, and then takes the old one. */
export function linkDown(board: Board, entry: EntryOf<'link-down'>): Board {
  const lost = board.links.find(({ connection, state }) => connection === entry.connection && state === 'up');
  if (!lost) return board;
  const heir = lost.extra
    ? lost
    : board.links.find(({ link, extra, peer }) => extra && link === lost.link && peer === lost.peer);
  const next: AliLink = heir
    ? { ...heir, extra: undefined }
    : { ...lost, state: 'down', since: momentOf(entry), cause: entry.cause };
  const links = board.links.filter((each) => each !== heir).map((each) => (each === lost ? next : each));
  return anyLinkUp({ links }) ? { ...board, links } : markStale({ ...board, links }, entry);
}
