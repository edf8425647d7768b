import { MultiMap } from '../../util/multi-map.ts';
import type { Topic } from './topic.ts';

/** A summary topic, and the indexes of the first and last of the siblings that it sums up. */
export interface Summary {
  readonly topic: Topic;
  readonly first: number;
  readonly last: number;
}

/** Returns the siblings with each summary after those that it sums up. */
export function withSummaries(siblings: readonly Topic[], summaries: readonly Summary[]): Topic[] {
  const ending = new MultiMap<number, Summary>();
  for (const summary of summaries) ending.add(summary.last, summary);
  const children: Topic[] = [];
  const places: number[] = [];
  for (const [index, sibling] of siblings.entries()) {
    places.push(children.push(sibling) - 1);
    // The shorter summary comes first, so that the longer one holds it.
    for (const { topic, first } of [...ending.get(index)].sort((a, b) => b.first - a.first)) {
      topic.branch = { ...topic.branch, summary: children.length - places[first] };
      topic.side = sibling.side;
      children.push(topic);
    }
  }
  return children;
}
