import { LAYOUTS, type LayoutName } from '../../layout/layouts.ts';
import { NO_ID, type Id } from '../../world/records.ts';
import { ROLE } from '../shown/role.ts';
import type { StyledWorld } from '../style/appearance.ts';

/** Whether the world's own layout is a flow. */
export function isFlowWorld({ world, appearance }: StyledWorld): boolean {
  const name = appearance.property(world.title.id, 'layout') as LayoutName | undefined;
  return name !== undefined && LAYOUTS[name].isLayered === true;
}

/** Whether a node is a box of a flow diagram: a free node, or a member of a free group, in a world that is a flow. */
export function isFlowNode(model: StyledWorld, node: Id): boolean {
  const { tree, world } = model;
  if (tree.role(node) !== ROLE.main || !isFlowWorld(model)) return false;
  let root = node;
  while (tree.nodeAbove(root) !== NO_ID) root = tree.nodeAbove(root);
  return root !== world.title.id;
}
