/** Searching has a thread of its own, so that no search can delay the painting of a live call. */
import { expose, type ProxyMarked, proxy } from 'comlink';
import type { SearchQuery } from '../../../shared/review/query.ts';
import { Finder, type Selection } from './finder.ts';

const finder = new Finder();

const service = {
  follow: finder.follow.bind(finder),
  forget: finder.forget.bind(finder),
  page: finder.page.bind(finder),
  select: (query: SearchQuery): Selection & ProxyMarked => proxy(finder.select(query)),
};

export type SearchService = typeof service;

expose(service);
