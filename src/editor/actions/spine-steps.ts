/** Where the arrow keys lead among nodes that stand along spines, whose centres are too irregular to go by. */
import type { LayoutModel } from '../../layout-model/layout-model.ts';
import type { PlacedSpine } from '../../layout/spine/placed-spine.ts';
import type { Point } from '../../render/camera.ts';
import { NO_ID, type Id } from '../../world/records.ts';

/**
 * Returns the node that an arrow key leads to, if the spines decide that. Along an axis it is the next sibling. Up and
 * down a column it is the next line, as in an outline; toward a column's spine it is the parent, and away the first child.
 */
export function stepAlongSpine(model: LayoutModel, node: Id, direction: Point): Id | undefined {
  const { tree, placement } = model;
  if (direction.x === 0) return nextLine(model, node, direction.y);
  const parent = tree.parent(node);
  const outer = parent === NO_ID ? undefined : placement.spineOf(parent);
  if (outer?.isAxis) {
    const step = direction.x * outer.xSign;
    return siblingOf(model, node, step) ?? (step < 0 ? parent : undefined);
  }
  if (outer && direction.x !== outer.xSign) return parent;
  return placement.spineOf(node)?.xSign === direction.x ? tree.children(node).at(0) : undefined;
}

/** `step` is 1 for down, and -1 for up. */
function nextLine(model: LayoutModel, node: Id, step: number): Id | undefined {
  const { tree } = model;
  // A column's `ySign` is 1 for up.
  const firstLineOf = (branch: Id): Id => {
    let line = branch;
    while (columnOf(model, line)?.ySign === step) line = tree.children(line).at(step > 0 ? 0 : -1)!;
    return line;
  };
  if (columnOf(model, node)?.ySign === -step) return firstLineOf(tree.children(node).at(step > 0 ? 0 : -1)!);
  for (let at = node; columnOf(model, tree.parent(at)); at = tree.parent(at)) {
    const sibling = siblingOf(model, at, step);
    if (sibling !== undefined) return firstLineOf(sibling);
    if (columnOf(model, tree.parent(at))?.ySign === step) return tree.parent(at);
  }
  return undefined;
}

/** Returns a node's spine if it has children that stand in a column. */
function columnOf({ tree, placement }: LayoutModel, node: Id): PlacedSpine | undefined {
  const spine = node !== NO_ID && tree.children(node).length > 0 ? placement.spineOf(node) : undefined;
  return spine?.isAxis ? undefined : spine;
}

function siblingOf({ tree }: LayoutModel, node: Id, step: number): Id | undefined {
  const siblings = tree.children(tree.parent(node));
  return siblings[siblings.indexOf(node) + step];
}
