/** A canvas says which cards are in a group only by where they lie. */
import RBush, { type BBox } from 'rbush';
import type { Topic } from '../topics/topic.ts';

/** A card's topic, and its rectangle with y down. */
export interface Card extends BBox {
  readonly topic: Topic;
}

/** A card that sticks out of a group by no more than this is still in it. */
const TOLERANCE = 4;

function areaOf({ minX, minY, maxX, maxY }: BBox): number {
  return (maxX - minX) * (maxY - minY);
}

/** Returns, for each card that lies inside groups, the smallest of those. A group lies only inside larger ones. */
export function findEnclosingGroups(cards: readonly Card[]): Map<Topic, Topic> {
  const groups = new RBush<Card>().load(cards.filter(({ topic }) => topic.shape === 'group'));
  const enclosing = new Map<Topic, Topic>();
  for (const card of cards) {
    const holds = (group: Card): boolean =>
      areaOf(group) > areaOf(card) &&
      Math.max(
        group.minX - card.minX,
        group.minY - card.minY,
        card.maxX - group.maxX,
        card.maxY - group.maxY,
      ) <= TOLERANCE;
    const [smallest] = groups
      .search(card)
      .filter(holds)
      .sort((a, b) => areaOf(a) - areaOf(b));
    if (smallest) enclosing.set(card.topic, smallest.topic);
  }
  return enclosing;
}
