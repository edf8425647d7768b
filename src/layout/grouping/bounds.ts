import type { Id } from '../../world/records.ts';
import type { Forest } from '../forest.ts';
import { centredBox, unionOf, type Box } from '../geometry.ts';
import type { PlacementSource } from '../source.ts';
import { boundaryBox, groupBox, measureSpans } from './measure.ts';
import { ownBoundaryOf } from './spans.ts';

/**
 * Returns the box round a branch with its enclosures, from its top node. `boxOf` gives that of a child, from the same.
 * A group's frame also holds `room`.
 */
export function boxWithEnclosures(
  source: PlacementSource,
  forest: Forest,
  id: Id,
  boxOf: (child: Id) => Box,
  room: Box | undefined,
): Box {
  const boxes = forest.childrenOf(id).map(boxOf);
  for (const { spans } of forest.clustersOf(id))
    for (const { box } of measureSpans(spans, (index) => boxes[index]).values()) boxes.push(box);
  if (room && forest.isGroup(id)) boxes.push(room);
  const [halfWidth, halfHeight] = [source.halfWidth(id), source.halfHeight(id)];
  const box = forest.isGroup(id)
    ? groupBox(boxes.reduce(unionOf), 2 * halfWidth, 2 * halfHeight)
    : boxes.reduce(unionOf, centredBox(halfWidth, halfHeight));
  const boundary = ownBoundaryOf(forest.groupings.get(id));
  return boundary ? boundaryBox(box, boundary) : box;
}
