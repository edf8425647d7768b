import type { Bodies } from './bodies.ts';

/** The links at each body. An end is an index into `links`; the other end of its link is `end ^ 1`. */
export interface Adjacency {
  /** By body, and by end; -1 for none. */
  readonly firstEnd: Int32Array;
  readonly nextEnd: Int32Array;
}

export function adjacencyOf({ size, links }: Bodies): Adjacency {
  const firstEnd = new Int32Array(size).fill(-1);
  const nextEnd = new Int32Array(links.length);
  for (let end = links.length - 1; end >= 0; end--) {
    nextEnd[end] = firstEnd[links[end]];
    firstEnd[links[end]] = end;
  }
  return { firstEnd, nextEnd };
}
