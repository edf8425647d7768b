import type { Id } from '../world/records.ts';
import type { Side } from './direction.ts';
import type { PlacementSource } from './source.ts';

/**
 * Returns the side of each child of a family that grows to both sides. Of the children that ask for no side, the first
 * go right and the rest left, so that both sides weigh about the same.
 */
export function chooseSides(
  source: Pick<PlacementSource, 'side' | 'weight'>,
  children: readonly Id[],
): Side[] {
  const asked = children.map((id) => source.side(id));
  let [total, onRight] = [0, 0];
  children.forEach((id, index) => {
    total += source.weight(id);
    if (asked[index] === 'right') onRight += source.weight(id);
  });
  let isRightFull = false;
  return children.map((id, index) => {
    if (asked[index]) return asked[index];
    const weight = source.weight(id);
    if (2 * onRight + weight > total && weight > 0) isRightFull = true;
    if (isRightFull) return 'left';
    onRight += weight;
    return 'right';
  });
}
