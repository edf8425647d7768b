/** Finding groups. */
import type { Point } from '../../render/camera.ts';
import { distanceToBox } from '../../render/geometry.ts';
import type { ScreenNode } from '../../render/screen-nodes.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import type { Editor } from '../editor.ts';

/** Returns the shown groups among a node and its ancestors, innermost first. For NO_ID there are none. */
export function groupsFrom({ layoutModel: { tree, placement } }: Editor, node: Id): Id[] {
  const groups: Id[] = [];
  for (let at = node; at !== NO_ID; at = tree.parent(at))
    if (placement.groupingOf(at)?.isGroup) groups.push(at);
  return groups;
}

/** Returns the group with the smallest frame round a point of the screen, or NO_ID. */
export function groupAt(
  { viewport }: Editor,
  point: Point,
  accepts: (group: ScreenNode) => boolean = () => true,
): Id {
  let [found, smallest] = [NO_ID, Infinity];
  for (const enclosure of viewport.frame.enclosures.all) {
    if (enclosure.kind !== 'group' || !accepts(enclosure.owner)) continue;
    const { box, owner } = enclosure;
    const area = box.halfWidth * box.halfHeight;
    if (area < smallest && distanceToBox(box, point) <= 0) [found, smallest] = [owner.id, area];
  }
  return found;
}
