import type { Id } from '../world/records.ts';
import type { Side } from './direction.ts';
import type { Cluster } from './grouping/spans.ts';
import type { PlacementSource } from './source.ts';

/**
 * Returns the side of each child of a family that grows to both sides. Of the children that ask for no side, the first
 * go right and the rest left, so that both sides weigh about the same. A cluster counts as one child, which asks
 * for the first side that any of its members does.
 */
export function chooseSides(
  source: Pick<PlacementSource, 'side' | 'weight'>,
  children: readonly Id[],
  clusters: readonly Cluster[] = [],
): Side[] {
  const asked = children.map((id) => source.side(id));
  const weights = children.map((id) => source.weight(id));
  for (const { first, last } of clusters) {
    for (let index = first + 1; index <= last; index++) {
      asked[first] ??= asked[index];
      weights[first] += weights[index];
      weights[index] = 0;
    }
  }
  let [total, onRight] = [0, 0];
  weights.forEach((weight, index) => {
    total += weight;
    if (asked[index] === 'right') onRight += weight;
  });
  let isRightFull = false;
  const sides = weights.map((weight, index): Side => {
    if (asked[index]) return asked[index];
    if (2 * onRight + weight > total && weight > 0) isRightFull = true;
    if (isRightFull) return 'left';
    onRight += weight;
    return 'right';
  });
  for (const { first, last } of clusters) sides.fill(sides[first], first, last + 1);
  return sides;
}
